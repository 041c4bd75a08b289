console.log(`Usage: trim [OPTION]... FILE

Trims a foot ring.

Options:
  -d, --depth=MM  how deep
  -p NUM  --passes=NUM  how many times
  -w  --wet  add water
  -t<tool> --tool=<tool>  what to cut with
  -s SIDE, --side SIDE  where to start
  --[no-]burnish  polish it
  --[with-]slip  coat it
  -h, --help  show this`)
