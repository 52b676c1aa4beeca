# Gathers sorted lines of "place field:type" by place. A field with a type needs no "any".
{ places[NR] = $1; fields[NR] = $2; if (sub(/:(array|boolean|number|object|string)$/, ":any", $2)) typed[$1, $2] = 1 }
END {
  for (n = 1; n <= NR; n++) {
    if ((places[n], fields[n]) in typed) continue
    if (places[n] != place || length(line fields[n]) >= 120) { if (line) print line; line = place = places[n] }
    line = line " " fields[n]
  }
  print line
}
