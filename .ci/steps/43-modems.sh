# The specs pass a UE that has each habit of real modems, and known faults stay mended.
require_shared ts34123/modem.py
require_shared faults/run.py
for habit in none cgauto cgdata carrier; do
  python3 -B "$SHARED/ts34123/modem.py" "$SSTC" "$habit" specs | tail -n 1
done
python3 -B "$SHARED/faults/run.py" "$SSTC" verdicts
python3 -B "$SHARED/faults/run.py" "$SSTC" language
