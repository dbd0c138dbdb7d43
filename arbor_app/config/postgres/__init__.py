"""Django's PostgreSQL backend, with a cheaper health check, and fit for a pooler."""
