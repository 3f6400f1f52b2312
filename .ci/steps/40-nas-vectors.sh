# Reference messages and TFT routing cases, through sstc decode, encode and tft.
require_shared nas/vectors.jsonl
require_shared nas/tft.jsonl
python3 -B .ci/checks/nas_vectors.py
