# PER agrees with pycrate on 3GPP's modules and is read by tshark; BER agrees with Titan.
require_shared asn1
apt_install eclipse-titan g++ libssl-dev libxml2-dev tshark
pip_install pycrate
python3 -B .ci/checks/ber_versus_titan.py "$SSTC" &
titan=$!
python3 -B .ci/checks/per_versus_pycrate.py "$SSTC" "$SHARED/asn1"
python3 -B .ci/checks/per_in_wireshark.py "$SSTC" "$SHARED/asn1"
wait "$titan"
