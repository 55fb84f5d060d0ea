"""Writes the workbooks beside this file, which hold made-up data. Needs openpyxl and xlwt."""
import datetime
import pathlib

import openpyxl
import xlwt

day = datetime.date
SHEETS = {
    "About": [["Made-up pumps"]],
    "Pumps": [["Pump trial"], [], [None, "Hours", None, "Failed", "Qty"], [None, 1.234, None, True, 1], [], [None, "1340", None, False, 5], [None, 560, None, True, "2"]],
    "Dates": [["Installed", "Removed", "Status"], [day(2024, 1, 2), day(2024, 2, 1), "F"], [day(2023, 1, 1), "2024-01-01", "S"]],
    "Errors": [["Start", "End"], [10, 20], [30, "#DIV/0!"]],
    "Signs": [[120], ["340+"]],
}
here = pathlib.Path(__file__).parent
new, old = openpyxl.Workbook(), xlwt.Workbook()
new.remove(new.active)
new.properties.creator = None
for name, rows in SHEETS.items():
    new_sheet, old_sheet = new.create_sheet(name), old.add_sheet(name)
    for r, row in enumerate(rows):
        new_sheet.append(row)
        for c, value in enumerate(row):
            if value == "#DIV/0!":
                old_sheet.row(r).set_cell_error(c, value)
            elif value is not None:
                old_sheet.write(r, c, value, xlwt.easyxf(num_format_str="DD/MM/YYYY" if isinstance(value, day) else "General"))
new.save(here / "pumps.xlsx")
old.save(here / "pumps.xls")
