# The UE in examples/python_ue passes 11.3.1 and 11.3.2 over the link, on either clock.
pip_install pycrate

passes_with() (
  exec {announcements}< <(exec python3 examples/python_ue/ue.py "$@")
  ue=$!
  trap 'kill "$ue"' EXIT
  read -r -t 60 -u "$announcements" _ _ url
  "$SSTC" run specs --test tc_11_3_1 --test tc_11_3_2 --ue "$url"
)

passes_with
passes_with --real-time
