# Sourced by bash at the project's root: what a build for another kind of machine needs.

# Installs Debian packages, unless they are there.
debian_install() {
    dpkg -s "$@" >/dev/null 2>&1 && return
    if ! command -v apt-get >/dev/null; then
        echo "$0: install your system's equivalents of these Debian packages, and try again: $*" >&2
        return 1
    fi
    local as_root=()
    ((EUID == 0)) || as_root=(sudo)
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq --yes --no-install-recommends "$@"
}

has_target() {
    [ -d "$(rustc --print target-libdir --target "$1" 2>/dev/null)" ]
}

add_target() {
    command -v rustup >/dev/null || return 1
    # Behind a firewall rustup can wait for ever. macOS has no timeout.
    if command -v timeout >/dev/null; then timeout 120 rustup target add "$1"; else rustup target add "$1"; fi
}

# cross_cargo TARGET COMMAND [ARGUMENT...] runs cargo for that target.
#
# Where rustup cannot supply the target, Debian's own toolchain builds the standard library from its source.
# TOURNEYS_TOOLCHAIN=debian goes that way at once. It comes first on the PATH for this one command only.
cross_cargo() {
    local target=$1 command=$2
    shift 2
    if [ "${TOURNEYS_TOOLCHAIN:-}" != debian ] && { has_target "$target" || add_target "$target" >&2; }; then
        cargo "$command" --target "$target" "$@"
    else
        debian_install rustc-web cargo-web rust-web-src lld-19 >&2 || return
        PATH=/usr/bin:$PATH RUSTC_BOOTSTRAP=1 CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=wasm-ld-19 \
            cargo "$command" -Zbuild-std=std,panic_abort --target "$target" "$@"
    fi
}
