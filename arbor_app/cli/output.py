"""Output in an encoding that lacks some characters, as that of a pipe or a file on Windows does."""

import codecs
import io
import sys
import unicodedata

_SPELT_OUT = "arbor.spelt_out"
_SIGNS = {"≥": ">=", "≤": "<=", "−": "-", "→": "->", "≈": "~", "∞": "inf", "λ": "lambda"}


def spell_out_what_cannot_be_encoded() -> None:
    codecs.register_error(_SPELT_OUT, _replacement)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=_SPELT_OUT)


def _replacement(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    return "".join(map(_spelt_out, error.object[error.start : error.end])), error.end


def _spelt_out(character: str) -> str:
    """Never a question mark, which would make two ids look the same."""
    if character in _SIGNS:
        return _SIGNS[character]
    if "α" <= character <= "ω":
        return unicodedata.name(character).split()[-1].lower()
    return character.encode("ascii", "backslashreplace").decode()
