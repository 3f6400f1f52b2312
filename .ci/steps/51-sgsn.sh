# examples/sgsn passes against the real osmo-sgsn, and its known departures fail where they should.

apt_install_without_service osmo-sgsn
apt_install iproute2 jq

# The daemon's ports are fixed, so it gets a loopback interface of its own where that is allowed.
run_against_sgsn() {
  local command=(examples/sgsn/with-sgsn.sh "$SSTC" run examples/sgsn "$@")
  if unshare --net true 2>/dev/null; then
    unshare --net sh -c 'ip link set lo up && exec "$@"' sh "${command[@]}"
  else
    "${command[@]}"
  fi
}

run_against_sgsn
# So does the example as it was released.
(cd .ci/promises && run_against_sgsn)

departures=$(run_against_sgsn examples/sgsn_departures --test 'departures.*' --jobs 1 --format json || true)
diff - <(jq -r 'select(.event == "verdict") | "\(.verdict) at \(.step): \(.reason)"' <<<"$departures") <<'END'
fail at 2: expected SmStatus, got DeactivatePdpContextAccept
fail at 2: SmStatus: ti.flag: expected 1, got 0
END
echo "both known departures fail"
