# Names what differs between $old and $new, which are lists of [command, answer].
# An object may have gained fields.
def changes($was; $is; $place):
  if ($was | type) == "object" and ($is | type) == "object" then
    $was | keys[] as $key | changes($was[$key]; $is[$key]; "\($place).\($key)")
  elif ($was | type) == "array" and ($is | type) == "array" and ($was | length) == ($is | length) then
    $was | keys[] as $at | changes($was[$at]; $is[$at]; "\($place)[\($at)]")
  elif $was == $is then empty
  else "\($place) was \($was | tojson), and is \($is | tojson)"
  end;

if $old == [] then "there are no answers to compare with"
else $old | keys[] as $at | changes($old[$at][1]; $new[$at][1]; "\($old[$at][0]): ")
end
