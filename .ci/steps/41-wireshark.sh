# tshark reads the captures of the specs, and must agree with sstc.
apt_install tshark
python3 -B .ci/checks/wireshark.py
