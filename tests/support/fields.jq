# From lines of a subject, a space and some JSON, to a line "subject.path field:type" for each field.
# Each is also given with the type "any", which is what a field that was null promises.
def fields($place):
  if type == "object" then
    to_entries[] | .key as $key | .value
    | "\($place) \($key):any", "\($place) \($key):\(select(. != null) | type)", fields("\($place).\($key)")
  elif type == "array" then
    .[] | (scalars | select(. != null) | "\($place) []:\(type)"), fields("\($place)[]")
  else empty
  end;

[inputs | split(" ") | .[0] as $subject | .[1:] | join(" ") | fromjson | fields($subject)] | unique[]
