import select
from typing import Any

from django.db.backends.postgresql import base


class DatabaseWrapper(base.DatabaseWrapper):
    def is_usable(self) -> bool:
        """Asked before each request. A server that has gone leaves word on the socket, so silence will do."""
        if self.connection is not None and not self.connection.closed and not self.errors_occurred:
            socket = select.poll()
            socket.register(self.connection.fileno(), select.POLLIN)
            if not socket.poll(0):
                return True
        return super().is_usable()

    def chunked_cursor(self) -> Any:
        """Behind a pooler the next transaction may get another session, which does not know the cursor."""
        return super().chunked_cursor() if self.in_atomic_block else self.cursor()
