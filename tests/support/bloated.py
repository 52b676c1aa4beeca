"""bloated.py FILE PART BEFORE TEXT COUNT AFTER: writes a workbook of orders and stock, in which
one part also holds TEXT, COUNT times over, between BEFORE and AFTER."""
import sys
import zipfile


def row(*cells):
    return "<row>" + "".join(f"<c t='str'><v>{cell}</v></c>" for cell in cells) + "</row>"


def link(name):
    return f"<Relationship Id='{name}' Type='/worksheet' Target='{name}.xml'/>"


PARTS = {
    "workbook": "<sheet name='Orders' id='orders'/><sheet name='Stock' id='stock'/>",
    "_rels/workbook": link("orders") + link("stock"),
    "orders": row("length", "width", "quantity", "note") + row(500, 400, 3),
    "stock": row("length", "width") + row(2000, 1000),
    "sharedStrings": "",
    "styles": "",
}

path, bloated, before, text, count, after = sys.argv[1:]
times = 1 + 2**16 // len(text)
blocks, rest = divmod(int(count), times)
more = [before.encode(), *[text.encode() * times] * blocks, text.encode() * rest, after.encode()]
with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as book:
    for name, contents in PARTS.items():
        with book.open(f"xl/{name}.xml" + ".rels" * ("/" in name), "w") as part:
            part.write(f"<x>{contents}".encode())
            part.writelines(more if name == bloated else [])
            part.write(b"</x>")
