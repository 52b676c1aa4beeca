# The formats of spreadsheets, what their cells' formats mean, and text in Asian and Russian code pages.
# shellcheck shell=bash source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

/usr/bin/python3 "$PROJECT/tests/support/books.py"
for book in week.xls week.ods; do
  run 0 check "$book" --json
  holds '[.orders[] | [.id, .length, .width, .quantity, .rotate, .due]] ==
    [["Tür 板", 1200.5, 600, 5, false, "2027-02-03"], ["007", 400, 400, 12, true, "2027-02-03"]]
    and .stock[0].length == 2500'
  head -c 1000 "$book" >short
  run 2 check short
  has err "damaged"
done

for book in general typed sections false twice pair; do
  run 0 check "$book.xlsx" --json
  holds ".orders[0] | [.length, .width, .quantity] == [1200, 600, 5] and
    .rotate == (\"$book\" != \"false\") and .id == if \"$book\" == \"pair\" then \"a😀\" else \"a\" end"
done
run 0 check sixteenths.xlsx --unit in --json
holds '.orders[0].length == 45.375'
run 0 check sixteenths.xlsx --json
holds '.orders[0].length == 1152.525'
run 2 check formula.xlsx
has err "save it again"

# What an ERP saves as .xls is often a web page, or XML.
for seed in html xml2003 flat-ods; do
  sed '1,/^==$/d' "$PROJECT/tests/fuzz/corpus/spreadsheet/$seed" >export.xls
  run 0 check export.xls --json
  holds '[.orders[] | [.id, .length, .width, .quantity]] == [["A&B", 600, 600, 2]]'
done

while read -r page id material; do
  printf 'id,length,width,quantity,material\n%s,600,400,2,%s\n' "$id" "$material" | iconv -t "$page" >few.csv
  run 0 check few.csv --json
  holds ".orders[0] | .id == \"$id\" and .material == \"$material\""
done <<'END'
gbk 侧板 不锈钢
gbk A1 镀锌板
gbk 门 铝
cp932 側板 ステンレス
cp932 A1 鋼板
cp949 측판 알루미늄
cp949 A1 철판
windows-1251 Полка Сталь
windows-1251 A1 ЛДСП
windows-1251 дно фанера
windows-1252 Tür Träger
windows-1252 côté chêne
END
printf '名称,长度,宽度,数量\nA,600,400,2\n' | iconv -t gbk >few.csv
run 0 check few.csv --json
holds '.orders[0] | [.length, .width, .quantity] == [600, 400, 2]'
