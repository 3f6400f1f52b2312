# Suites that are written for Titan give the same verdicts under both tools.
apt_install eclipse-titan g++ libssl-dev libxml2-dev
python3 -B .ci/checks/verdicts_versus_titan.py "$SSTC" examples/titan compiler/sstc/tests/titan
