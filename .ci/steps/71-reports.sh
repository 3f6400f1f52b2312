# The HTML report as Chromium shows it, and the JUnit report as an XML parser reads it.
apt_install chromium
pip_install playwright
python3 -B .ci/checks/reports.py "$SSTC"
