# The README's run command. It also builds the binary that the later steps test.
cargo run --locked --release -- run specs
