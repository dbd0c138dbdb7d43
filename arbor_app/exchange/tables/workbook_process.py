"""Run as a script: takes a workbook on standard input, and prints its cells as JSON.

A number whose format shows a unit is printed as the pair of both.

A small damaged file can make the compiled parser ask for any amount of memory, and abort. So it has a
process of its own, under a cap. The arguments are that cap in bytes, and the most cells to give back.
"""

import datetime
import html
import io
import json
import math
import re
import struct
import sys
import zipfile
from contextlib import suppress
from typing import Any

import python_calamine
from lxml import etree

Cell = str | float | tuple[float, str]

NOT_CALCULATED = "#NOT CALCULATED"

_XLSX_ERROR = re.compile(rb"""(<(?:\w+:)?c\s[^<>]*?\bt=["'])e(?=["'])""")
_XLSX_FORMULA = re.compile(
    rb"<((?:\w+:)?)c\b([^<>]*)>\s*<\1f\b[^<>]*?(?:/>|>[^<]*</\1f>)\s*(?:<\1v\s*/>|<\1v>(0?)</\1v>)?\s*</\1c>"
)
_XLSX_TYPE = re.compile(rb"""\st=["'](\w+)["']""")
_XLSX_NUMBER = re.compile(
    rb"""<((?:\w+:)?)c\b([^<>]*?\ss=["'](\d+)["'][^<>]*)>\s*(?:<\1f\b[^<>]*?(?:/>|>[^<]*</\1f>)\s*)?"""
    rb"<\1v>([-+.\dEe]+)</\1v>\s*</\1c>"
)
_PER_CENT_FORMATS = {"9": "0%", "10": "0.00%"}
_FORMAT_TOKEN = re.compile(r'"[^"]*"|\\.|[_*].|\[[^\]]*\]|general|e[-+]0+|.', re.IGNORECASE | re.DOTALL)
_ODS_NUMBER = re.compile(
    rb'<table:table-cell\b([^<>]*?\soffice:value="([-+.\dEe]+)"[^<>]*)(?<!/)>(.{0,20000}?)</table:table-cell>',
    re.DOTALL,
)
_ODS_VALUE = re.compile(rb'\s(?:office|calcext):(?:value|value-type)="[^"]*"')
_ODS_SHOWN = re.compile(r"(\D*)\d[\d.,'’\s]*(?:E[-+]?\d+)?(.*)", re.DOTALL)
# Parts a number from its unit, on their way through the parser as a text. It is of Unicode's private use.
_UNIT_MARK = "\U0010fffd"
_ODS_ERROR = re.compile(rb'(?:office:string-value="" )?calcext:value-type="error"')
_XLS_CODES = rb"[\x00\x07\x0f\x17\x1d\x24\x2a]"
_XLS_FAILED_FORMULA = re.compile(rb"(\x06\x00.{5}\x00..)\x02\x00" + _XLS_CODES + rb"...\xff\xff", re.DOTALL)
_XLS_ERROR = re.compile(rb"(\x05\x02\x08\x00.{6})" + _XLS_CODES + rb"\x01", re.DOTALL)


def show_hidden(data: bytes) -> bytes:
    """The parser gives an error, or a formula with no value, as an empty cell, and drops a format's unit."""
    if not data.startswith(b"PK"):
        data = _XLS_FAILED_FORMULA.sub(lambda found: found[1] + struct.pack("<d", math.inf), data)
        # This record has no room for a number or a text. As a Boolean it is still refused as a value.
        return _XLS_ERROR.sub(lambda found: found[1] + b"\x01\x00", data)
    mended = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(mended, "w") as target:
        names = dict.fromkeys(source.namelist())
        # Libraries that write formulas store 0 as their value, and ask for them to be calculated on opening.
        zero_is_unknown = "xl/workbook.xml" in names and b'fullCalcOnLoad="1"' in source.read(
            "xl/workbook.xml"
        )
        units = _units_of_styles(source.read("xl/styles.xml")) if "xl/styles.xml" in names else {}
        for name in names:
            part = source.read(name)
            if name == "content.xml":
                part = _ODS_NUMBER.sub(_ods_number_with_unit, _ODS_ERROR.sub(b"", part))
            elif "worksheets" in name:
                part = _XLSX_ERROR.sub(rb"\1str", part)
                part = _XLSX_FORMULA.sub(lambda found: _formula_cell(found, zero_is_unknown), part)
                if units:
                    part = _XLSX_NUMBER.sub(lambda found: _number_with_unit(found, units), part)
            target.writestr(name, part)
    return mended.getvalue()


def _formula_cell(found: re.Match[bytes], zero_is_unknown: bool) -> bytes:
    prefix, attributes, zero = found.groups()
    type = _XLSX_TYPE.search(attributes)
    if (type and type[1] != b"n") or (zero and not zero_is_unknown):
        return found[0]
    attributes = _XLSX_TYPE.sub(b"", attributes)
    value = b"<%sv>%s</%sv>" % (prefix, NOT_CALCULATED.encode(), prefix)
    return b'<%sc%s t="str">%s</%sc>' % (prefix, attributes, value, prefix)


def unit_of_format(code: str) -> str:
    """With the number format `0 "months"` a cell shows 12 months, and holds just 12."""
    sections: list[list[str]] = [[]]
    for token in _FORMAT_TOKEN.findall(code[:255]):
        if token == ";":
            sections.append([])
        else:
            sections[-1].append(token)
    # Without conditions, the later sections are for negative numbers, zero and text.
    has_conditions = re.search(r"\[[<>=]", code)
    units = {_unit_of_section(section) for section in (sections[:3] if has_conditions else sections[:1])} - {
        ""
    }
    return " or ".join(sorted(unit for unit in units if f"{unit}s" not in units))


def _unit_of_section(tokens: list[str]) -> str:
    digits = [n for n, token in enumerate(tokens) if re.fullmatch(r"[0#?]|general|e[-+]0+", token.lower())]
    if not digits or any(re.fullmatch(r"\[[hms]+\]|:", token.lower()) for token in tokens):
        return ""
    if "%" in tokens:
        tokens = [token for token in tokens if token != "%"] + ["\0"]
    before, after = (
        "".join(token.strip('"\\') for token in part if token[0] not in "_*[" and token != ",")
        for part in (tokens[: digits[0]], tokens[digits[-1] + 1 :])
    )
    return _unit_between(before, after.rstrip("\0"), is_per_cent=after.endswith("\0"))


def _unit_between(before: str, after: str, *, is_per_cent: bool) -> str:
    """Digits in front, as in "1/" or "1oo", make another number: as part of the unit they are refused."""
    after = " ".join(after.split()).strip(" .,()")
    if re.search(r"[1-9]", before):
        return f"{before.strip()}…{after}"
    return after or ("fraction" if is_per_cent else "")


def _units_of_styles(styles: bytes) -> dict[int, str]:
    parser = etree.XMLParser(resolve_entities=False, recover=True)
    root = etree.fromstring(styles, parser)
    codes = _PER_CENT_FORMATS | {
        each.get("numFmtId", ""): each.get("formatCode", "") for each in root.iterfind("{*}numFmts/{*}numFmt")
    }
    units = {id: unit_of_format(code) for id, code in codes.items()}
    ids = (each.get("numFmtId", "") for each in root.iterfind("{*}cellXfs/{*}xf"))
    return {style: units[id] for style, id in enumerate(ids) if units.get(id)}


def _marked(digits: bytes, unit: str) -> bytes:
    return digits + (_UNIT_MARK + html.escape(unit)).encode()


def _number_with_unit(found: re.Match[bytes], units: dict[int, str]) -> bytes:
    prefix, attributes, style, digits = found.groups()
    type = _XLSX_TYPE.search(attributes)
    if int(style) not in units or (type and type[1] != b"n"):
        return found[0]
    value = b"<%sv>%s</%sv>" % (prefix, _marked(digits, units[int(style)]), prefix)
    return b'<%sc%s t="str">%s</%sc>' % (prefix, _XLSX_TYPE.sub(b"", attributes), value, prefix)


def _ods_number_with_unit(found: re.Match[bytes]) -> bytes:
    """The file holds the text that the cell shows, beside its value."""
    attributes, digits, content = found.groups()
    text = content.rpartition(b"</office:annotation>")[2].replace(b"<text:s/>", b" ").decode(errors="replace")
    shown = _ODS_SHOWN.fullmatch(html.unescape(re.sub("<[^<>]*>", "", text)).strip())
    is_per_cent = b'value-type="percentage"' in attributes
    if b'value-type="currency"' in attributes or not shown or re.fullmatch(r"/\d+", shown[2]):
        return found[0]
    unit = _unit_between(shown[1], shown[2].replace("%", "", is_per_cent), is_per_cent=is_per_cent)
    if not unit:
        return found[0]
    cell = b'<table:table-cell%s office:value-type="string"><text:p>%s</text:p></table:table-cell>'
    return cell % (_ODS_VALUE.sub(b"", attributes), _marked(digits, unit))


def _add_xls_units(data: bytes, sheets: list[dict[str, Any]]) -> None:
    import xlrd

    book = xlrd.open_workbook(
        file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
    )
    units = [unit_of_format(book.format_map[style.format_key].format_str or "") for style in book.xf_list]
    by_name = {sheet["name"]: sheet["rows"] for sheet in sheets}
    for sheet in book.sheets():
        for number, row in enumerate(by_name.get(sheet.name, [])[: sheet.nrows]):
            for index, cell in enumerate(row[: sheet.row_len(number)]):
                if isinstance(cell, float) and (unit := units[sheet.cell_xf_index(number, index)]):
                    row[index] = (cell, unit)


def _plain(cell: object) -> Cell:
    if isinstance(cell, str):
        digits, _, unit = cell.partition(_UNIT_MARK)
        with suppress(ValueError):
            return (float(digits), unit) if unit and math.isfinite(float(digits)) else cell
        return cell
    if isinstance(cell, bool):
        return str(cell).upper()
    if isinstance(cell, int | float):
        return float(cell) if math.isfinite(cell) else "#ERROR"
    if isinstance(cell, datetime.time):
        cell = datetime.timedelta(hours=cell.hour, minutes=cell.minute, seconds=cell.second)
    if isinstance(cell, datetime.timedelta):
        return f"{cell.total_seconds():.0f} s"
    return str(cell)


def _rows(sheet: python_calamine.CalamineSheet) -> list[list[Cell]]:
    rows = [[_plain(cell) for cell in row] for row in sheet.to_python(skip_empty_area=False)]
    # A value merged down several rows holds for each of them.
    for (top, left), (bottom, _) in sheet.merged_cell_ranges or []:
        if top < len(rows) and left < len(rows[top]):
            for row in rows[top + 1 : bottom + 1]:
                row[left] = rows[top][left]
    return rows


def read(data: bytes, most_cells: int) -> dict[str, Any]:
    try:
        workbook = python_calamine.CalamineWorkbook.from_filelike(io.BytesIO(show_hidden(data)))
    except python_calamine.PasswordError:
        return {"refusal": "password"}
    sheets = []
    for index, about in enumerate(workbook.sheets_metadata):
        if about.typ != python_calamine.SheetTypeEnum.WorkSheet:
            continue
        sheet = workbook.get_sheet_by_index(index)
        last_row, last_column = sheet.end or (0, 0)
        most_cells -= (last_row + 1) * (last_column + 1)
        if most_cells < 0:
            return {"refusal": "cells"}
        hidden = about.visible != python_calamine.SheetVisibleEnum.Visible
        sheets.append({"name": about.name, "hidden": hidden, "rows": _rows(sheet)})
    if not data.startswith(b"PK"):
        _add_xls_units(data, sheets)
    return {"sheets": sheets}


def main() -> None:
    most_bytes, most_cells = map(int, sys.argv[1:])
    # Windows has no such limits, and a lower one that is already in force cannot be raised.
    with suppress(ImportError, ValueError, OSError):
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (most_bytes, most_bytes))
    try:
        answer = json.dumps(read(sys.stdin.buffer.read(), most_cells))
    # A panic of the parser is no Exception.
    except BaseException as error:
        too_large = isinstance(error, MemoryError) or "Cell limit" in str(error)
        answer = json.dumps({"refusal": "cells" if too_large else "damaged"})
    sys.stdout.write(answer)


if __name__ == "__main__":
    main()
