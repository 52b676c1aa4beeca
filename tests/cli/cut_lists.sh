# Lists as other programs export them are read right, or stop the job with the flag that settles it.
# shellcheck shell=bash source=tests/support/cli.sh
. "$(dirname "$0")/../support/cli.sh"

printf 'id,length,width,thickness,density\nS,2500,1250,2,7850\n' >steel.csv
printf 'id,length,width\nS,2400,1200\n' >stock.csv
orders() { printf '%s\n' "$@" >orders.csv; }
# reads FIELDS VALUES [FLAG...]: each order's fields, as JSON.
reads() {
  run 0 check orders.csv "${STOCK:-stock.csv}" --json "${@:3}"
  holds "[.orders[] | [$1]] == $2"
}
# stops TEXT [FLAG...]
stops() {
  run 2 check orders.csv "${STOCK:-stock.csv}" "${@:2}"
  has err "$1"
}

# OpenCutList
orders 'No.;Designation;Quantity;Length - raw;Width - raw;Thickness - raw;Length;Width;Thickness;Material type;Material name;Edge Length 1' \
  'A;Side;2;610 mm;~ 410 mm;18 mm;600 mm;400 mm;18 mm;Sheet Goods;Oak;ABS 1 mm' \
  'B;Lid;1;510 mm;310 mm;18 mm;500 mm;300 mm;18 mm;Sheet Goods;MDF;'
reads '.length, .width, .material' '[[610, 410, "Oak"], [510, 310, "MDF"]]'
run 0 plan orders.csv stock.csv --time-limit 0.3 --json
holds '.runs | length == 2'

# CutList Optimizer
orders 'Length,Width,Qty,Material,Label,Enabled,Grain direction' '600,400,2,Ply,a,true,v' '500,300,1,Ply,b,true,h' \
  '500,200,1,Ply,c,true,' '100,100,1,Ply,d,false,v'
stops '--grain-along v or --grain-along h'
reads '.length, .width, .rotate' '[[400, 600, false], [500, 300, false], [500, 200, true]]' --grain-along h
reads '.rotate' '[[true], [true], [true]]' --ignore-column 'grain direction'

# CutList Plus
orders 'Part #,Sub-Assembly,Description,Copies,Thickness(T),Width(W),Length(L),Material Type,Material Name,Can Rotate,Banding' \
  '1,Case,Side,2,3/4,12,30 1/2,Sheet Good,Birch,No,' '2,Case,Back,1,1/4,24,30,Sheet Good,Lauan,Yes,'
reads '.length, .quantity, .material, .rotate' '[[30.5, 2, "Birch", false], [30, 1, "Lauan", true]]' --unit in

# MaxCut
orders 'Sep=,' 'Type,Name,Length,Width,Quantity,Can Rotate (https://example.org/help),Material,Edging Length 1,Include Edging Thickness' \
  'Input Panel,a,600 mm,400 mm,2,0,Oak,,False' 'Input Panel,b,600 mm,400 mm,2,2,Oak,PVC,True'
reads '.rotate' '[[false], [true]]'
reads '.rotate' '[[false], [false]]' --rotate no
orders 'Name,Length,Width,Quantity,Can Rotate,Include in Optimization' 'side,1000,500,4,NoRotation,True' 'back,1000,500,4,AllowIfNoGrain,False'
reads '.id, .rotate' '[["side", false]]'

# Fusion
orders 'count,material,length (in),width (in),height (in),names' '2,Steel,24,12,0.125,lid' '2,Steel,24,12,0.25,base'
stops '--column material="material+height (in)", or if the column does not matter add --ignore-column "height (in)"'
reads '.material' '[["Steel 0.125"], ["Steel 0.25"]]' --column 'material=material+height (in)'
reads '.material' '[["Steel"], ["Steel"]]' --column thickness=

# SolidWorks
orders 'ITEM NO.,QTY.,DESCRIPTION,Bounding Box Length,Bounding Box Width,Sheet Metal Thickness,MATERIAL' \
  '1,2,Sheet,600.5,400,2,AISI 304' '2,4,Sheet,300,200,3,AISI 304'
stops 'comes as "2" and as "3"'
reads '.length, .quantity' '[[600.5, 2], [300, 4]]' --column 'material=MATERIAL+Sheet Metal Thickness'

# SAP
orders 'Sales Document;Length;Width;Order Quantity;Sales unit;Overall status;Reason for rejection' \
  '4711;1200;600;2.500;KG;Open;' '4712;800;400;300;ST;Open;' '4713;1200;600;1,5;TO;In process;' '4714;800;400;9;ST;Completed;'
STOCK=steel.csv reads '.quantity, .columns["ordered as"]' '[[222, "2500 kg"], [300, null], [133, "1.5 t"]]'
stops "the weight of its stock is not known"
run 0 plan orders.csv steel.csv --time-limit 0.3
has out "2500 kg"
run 2 import orders orders.csv --column 'id=Sales Document'
has err "ordered by weight"
run 0 import stock steel.csv
run 0 import orders orders.csv --column 'id=Sales Document'
run 0 list orders --json
holds '.orders[0].quantity == 222'
sed -i '3s/;$/;Too dear/' orders.csv
STOCK=steel.csv stops '--column disabled="Reason for rejection"'

# Epicor
orders 'PartNum,Length,Width,OrderQty,IUM,NeedByDate,OpenLine,VoidLine' 'a,40,36,2.5,M,2027-02-03,TRUE,FALSE' \
  'b,40,36,5,MSF,2027-02-03,TRUE,FALSE' 'c,40,36,5,EA,2027-02-03,FALSE,FALSE' 'd,40,36,5,EA,2027-02-03,TRUE,TRUE'
reads '.quantity, .due' '[[2500, "2027-02-03"], [500, "2027-02-03"]]' --unit in
sed -i 's/MSF/PAL/' orders.csv
stops '"PAL" is no unit that is known' --unit in

# Units in a header, under it and in a cell, and stock by weight.
orders 'Length,Width,Qty (1000s)' '1200,600,2'
reads '.quantity' '[[2000]]'
orders 'Length,Width,Qty (lbs)' '1200,600,"1,000"'
STOCK=steel.csv reads '.quantity' '[[41]]'
orders 'Length,Width,Qty,Min' 'mm,mm,m²,' '1000,500,10,9.2' '1000,500,3 pcs,' '1000,500,15.7 kg,'
STOCK=steel.csv reads '.quantity, .min' '[[20, 19], [3, 3], [2, 2]]'
orders 'Length;Width;Qty;UOM' '1200;600;2.500;t'
STOCK=steel.csv stops "is ambiguous"
orders 'Length,Width,Qty,' '1200,600,2500,kg'
STOCK=steel.csv reads '.quantity' '[[222]]'
orders 'Length,Width,Qty,Measure' '1200,600,2500,kg'
stops '--column unit="Measure"'
orders 'Length,Width,Qty,UOM' '1200,600,25,ft'
stops "could measure the sizes or the amount"
orders 'Length,Width,Qty' '1200,600,2'
printf 'length,width,thickness,density,On hand (kg)\n2500,1250,2,7850,500\n' >pile.csv
run 0 check orders.csv pile.csv --json
holds '.stock[0].available == 10'

# Grain.
orders 'Length,Width,Qty,Grain' '6,4,1,yes' '6,4,1,no' '6,4,1,L' '6,4,1,W' '6,4,1,along' '6,4,1,Across' '4,6,1,long'
reads '.length, .rotate' '[[6, false], [6, true], [6, false], [4, false], [6, false], [4, false], [6, false]]'
printf 'length,width,grain\n2400,1200,across\n' >crossed.csv
run 0 check orders.csv crossed.csv --json
holds '.stock[0] | [.length, .width] == [1200, 2400]'
orders 'Length,Width,Qty,Grain' '6,4,1,diagonal'
stops "is no grain that is known"

# A column that seems to bear on the plan stops it where it differs or restricts, and only there.
while IFS='|' read -r header harmless telling flag; do
  orders "Length,Width,Qty,Material,$header" "600,400,1,Steel,$harmless" "500,400,1,Steel,$harmless"
  reads '.rotate' '[[true], [true]]'
  orders "Length,Width,Qty,Material,$header" "600,400,1,Steel,$harmless" "500,400,1,Steel,$telling"
  stops "$flag"
  reads '.rotate' '[[true], [true]]' --ignore-column "$header"
done <<'END'
Grade|304|304L|--column material="Material+Grade"
Alloy no|5083|5086|--column material="Material+Alloy no"
Thk used|2 mm|20|--column material="Material+Thk used"
Grade|1.4301|1.4307|--column material="Material+Grade"
T|1/2|3/4|--column material="Material+T"
Sheet|Ply 18|MDF 6|--column material="Material+Sheet"
State|Open|Cancelled|--column enabled="State"
PanelType|Ply|MDF|--column material="Material+PanelType"
Blechstärke|2|3|--column material="Material+Blechstärke"
Gauge no|16|18|--column material="Material+Gauge no"
Grain matching|no|yes|--column grain="Grain matching"
Rotation permitted|allowed|never|--column rotate="Rotation permitted"
Selling UOM|EA|KG|--column unit="Selling UOM"
To cut|yes|no|--column enabled="To cut"
Line cancelled?|no|yes|--column disabled="Line cancelled?"
END
orders 'Length,Width,Qty,Edge material,Material cost,Status,Price UOM' '6,4,1,ABS,3,A,kg' '6,4,1,PVC,4,B,m2'
reads '.quantity' '[[1], [1]]'
orders 'Length,Width,Qty,Unit,Panel name,Can rotate' '6,4,1,Kitchen,door,x' '6,4,1,Bath,side,'
reads '.rotate' '[[true], [false]]'
orders 'Length,Width,Qty,Include' '6,4,1,x' '5,4,1,'
reads '.length' '[[6]]'
stops "--ignore-column Colour: no file has that header" --ignore-column Colour
printf 'length,width,Material name\n2400,1200,Steel\n' >named.csv
run 0 plan orders.csv named.csv --time-limit 0.1
orders 'Length,Width,Qty,Material,Thickness' '600,400,1,Steel,2.0 mm' '600,400,1,Brass,3'
STOCK=steel.csv stops "has no material, so it would serve"

# A row a piece, short headers, dashes and fences.
orders 'id,length,width,area' 'A,1000,500,0.5' 'A,1000,500,0.5'
reads '.id, .quantity' '[["A", 1], ["A (2)", 1]]'
orders 'id,length,width,Req' 'A,1000,500,4' 'B,1000,500,2'
stops '--column quantity="Req"'
reads '.quantity' '[[1], [1]]' --column quantity=
for header in 'C;L;Q' 'L;l;Qté' 'L;A;Cant' 'Comprimento;L;Qtd' 'Length(L);Width (W) mm;Qty' 'L (Length);W (Width);Qty'; do
  orders "$header" '1800;400;2'
  reads '.length, .width, .quantity' '[[1800, 400, 2]]'
done
orders 'id,length,width,qty' '-,-,–,-' 'A,600,400,2'
reads '.id' '[["A"]]'
# shellcheck disable=SC2016
orders '```markdown' '| id | length | width | qty |' '|-|-|-|-|' '| A | 600 | 400 | 2 |' '```'
reads '.id' '[["A"]]'

orders 'Order #;length;width;qty' 'A;600;400;2'
printf 'KERF = 3 # the blade\nTrim=1/2" ; all round\nseparator = ;\ncolumn = customer=Order #\n' >rules.ini
run 0 plan orders.csv stock.csv --settings rules.ini --time-limit 0.1 --json
holds '[.rules.kerf, .rules.trim, .orders[0].customer] == ["3", "12.7", "A"]'
