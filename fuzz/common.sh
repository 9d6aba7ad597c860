# Shared by `smoke` and `campaign`, which run in this folder.

host=$(rustc -vV | sed -n 's/^host: //p')

# The crate forbids unsafe code, so a sanitizer would only cost time, and need a nightly compiler.
build() {
    cargo fuzz build --sanitizer none --debug-assertions --codegen-units 16 --target "$host" >&2
}

# Runs a built target with further arguments for libFuzzer. An input that takes a minute is a hang.
fuzz() {
    mkdir -p "artifacts/$1"
    "${CARGO_TARGET_DIR:-target}/$host/release/$1" \
        -artifact_prefix="artifacts/$1/" -max_len=8192 -len_control=0 -timeout=60 "${@:2}"
}
