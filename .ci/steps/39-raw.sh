# The RAW, TEXT and JSON codecs agree with Titan's on generated types.
apt_install eclipse-titan g++ libssl-dev libxml2-dev
python3 -B .ci/checks/raw_versus_titan.py "$SSTC" --types 100
