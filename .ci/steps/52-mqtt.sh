# examples/mqtt passes against the real mosquitto, and tshark reads its capture.
apt_install_without_service mosquitto
apt_install tshark

capture=$(mktemp)
trap 'rm "$capture"' EXIT
examples/mqtt/with-broker.sh "$SSTC" run examples/mqtt --pcap "$capture"

# Each packet as its type and its length. A malformed one would be missing.
read_back=$(tshark -r "$capture" -Y '!_ws.malformed' -T fields -E separator=: -e mqtt.msgtype -e mqtt.len 2>/dev/null)
diff <(xargs <<<"$read_back") - <<<"1:22 2:2 8:14 9:3 3:316 3:316 3:12 1:18 2:2 12:0 13:0 14:0 1:12 2:2"
