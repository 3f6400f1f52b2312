# Debian's Neovim attaches with the documented set-up, and gets diagnostics, a definition and a rename.
apt_install neovim
root=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mkdir -p "$scratch/config/nvim/plugin" "$scratch/my specs"
cp lsp/editors/neovim/sstc.lua "$scratch/config/nvim/plugin/"
cd "$scratch/my specs" || exit
export XDG_CONFIG_HOME="$scratch/config" XDG_CACHE_HOME="$scratch" XDG_STATE_HOME="$scratch"
timeout 120 nvim --headless -n -i NONE --cmd "let g:sstc_path = \$SSTC" -c "luafile $root/.ci/checks/neovim.lua" </dev/null
