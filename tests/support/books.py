"""Writes one small job as week.xls, week.ods and a few odd .xlsx files, into the current folder."""
import datetime
import zipfile

import openpyxl
import xlwt
from odf.opendocument import OpenDocumentSpreadsheet
from odf.table import Table, TableCell, TableRow
from odf.text import P

DUE = datetime.date(2027, 2, 3)
HEADER = ["id", "length", "width", "quantity", "rotate", "due"]
ORDERS = [HEADER, ["Tür 板", 1200.5, 600, 5, False, DUE], ["007", 400, 400, 12, True, DUE]]
STOCK = [["id", "length", "width"], ["S", 2500, 1250]]


def write_xls():
    book = xlwt.Workbook()
    for name, rows in (("Stock", STOCK), ("Orders", ORDERS)):
        sheet = book.add_sheet(name)
        for r, row in enumerate(rows):
            for c, value in enumerate(row):
                shown = "DD.MM.YYYY" if value == DUE else "General"
                if value == 600:
                    value, shown = 60, '0.0" cm"'
                sheet.write(r, c, value, xlwt.easyxf(num_format_str=shown))
    book.save("week.xls")


def ods_cell(value):
    if isinstance(value, bool):
        cell = TableCell(valuetype="boolean", booleanvalue=str(value).lower())
    elif value == DUE:
        cell = TableCell(valuetype="date", datevalue=value.isoformat())
    elif isinstance(value, str):
        cell = TableCell(valuetype="string")
    else:
        cell = TableCell(valuetype="float", value=value)
    cell.addElement(P(text=str(value)))
    return cell


def write_ods():
    book = OpenDocumentSpreadsheet()
    for name, rows in (("Stock", STOCK), ("Orders", ORDERS)):
        table = Table(name=name)
        for values in rows:
            row = TableRow()
            for value in values:
                row.addElement(ods_cell(value))
            row.addElement(TableCell(numbercolumnsrepeated=16000))
            table.addElement(row)
        table.addElement(TableRow(numberrowsrepeated=1048000))
        book.spreadsheet.addElement(table)
    book.save("week.ods")


def write_xlsx(name, row, shown="General", old="", new=""):
    """One order, whose sizes have the format `shown`, and in whose XML `old` becomes `new`."""
    book = openpyxl.Workbook()
    book.active.append(HEADER)
    book.active.append(row)
    book.active["B2"].number_format = book.active["C2"].number_format = shown
    book.save("plain.xlsx")
    with zipfile.ZipFile("plain.xlsx") as plain, zipfile.ZipFile(name, "w") as odd:
        parts = {part: plain.read(part).decode() for part in plain.namelist()}
        assert any(old in text for text in parts.values()), name
        for part, text in parts.items():
            odd.writestr(part, text.replace(old, new))


write_xls()
write_ods()
write_xlsx("general.xlsx", ["a", 120, 60, 5], 'General" cm"')
write_xlsx("typed.xlsx", ["a", "120", "６０", 5], 'General" cm"')
write_xlsx("sections.xlsx", ["a", 120, 60, 5], '[Blue]#,##0.0_)\\ \\c\\m;[Red]\\-0" mm";"-"')
write_xlsx("sixteenths.xlsx", ["a", 45.375, 20.5, 5], '# ??/16\\"')
write_xlsx("false.xlsx", ["a", 1200, 600, 5, True], old='t="b"><v>1<', new='t="b"><v>false<')
write_xlsx("twice.xlsx", ["a", 1200, 600, 5], old='t="n"><v>5</v>',
           new='t="inlineStr"><v>5</v><is><t>5</t></is>')
write_xlsx("pair.xlsx", ["MARK", 1200, 600, 5], old="MARK", new="a_xD83D__xDE00_")
write_xlsx("formula.xlsx", ["a", 1200, 600, "=2+3"])
