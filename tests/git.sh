#!/usr/bin/env bash
# git.sh PONDERAL FOLDER: keeps laboratories in git within FOLDER, with core.autocrlf as Git for Windows sets it.
set -euo pipefail
ponderal=$1
mkdir -p "$2"
cd "$2"

git() { command git -c core.autocrlf=true -c core.safecrlf=false -c user.name=Technician -c user.email=lab@example.org "$@"; }
fail() { echo "$*" >&2; exit 1; }

# Makes the laboratory $1, with a certificate whose procedure has LF, and one whose procedure has CRLF.
fill() {
    "$ponderal" init "$1" --example
    sed -i 's/$/\r/' "$1/procedures/e2-weight.toml"
    "$ponderal" issue "$1/procedures/kilogram.toml"
    "$ponderal" issue "$1/procedures/e2-weight.toml"
}

# Commits all of the repository $1, and clones it to $1-clone.
clone() {
    git -C "$1" init --quiet
    git -C "$1" add -A
    git -C "$1" commit --quiet -m "The day's work"
    git clone --quiet "$1" "$1-clone"
}

# The clone of the laboratory $1 is in order, and has the public key alone.
check() {
    "$ponderal" audit --lab "$1" --json >audit.json
    grep -qF '"notes": []' audit.json || fail "the audit of $1 has notes"
    grep -qF '"recomputed": 2' audit.json || fail "$1 lacks a certificate"
    [ -n "$(find "$1" -name '*.pub')" ] || fail "$1 lacks the public key"
    [ -z "$(find "$1" -name '*.key*')" ] || fail "$1 has the secret key"
}

fill new
for key in new/keys/*.key; do cp "$key" "$key.bak"; done
clone new
check new-clone

# Within a repository that has other rules.
mkdir outer
echo '* text=auto eol=crlf' >outer/.gitattributes
printf '*.pdf\n*.json\n' >outer/.gitignore
fill outer/lab
clone outer
check outer-clone/lab

# With rules of its own, which are kept.
mkdir own
echo '* text=auto' >own/.gitattributes
echo '*.bak' >own/.gitignore
fill own
clone own
check own-clone

# With no rules: the audit names both harms, and mends the seals for good.
fill old
rm old/.gitattributes old/.gitignore
clone old
"$ponderal" audit --lab old-clone --json >audit.json && fail "git has converted nothing"
grep -qF 'only the line ends were changed' audit.json || fail "the line ends are not named"
grep -qF 'Git has the secret key' audit.json || fail "the secret key is not named"
"$ponderal" audit --lab old-clone --mend
"$ponderal" key replace --lab old-clone --reason 'The key was in git'
clone old-clone
check old-clone-clone

# The original's files are intact, but git has stored one with other line ends.
rm -rf old-clone
"$ponderal" audit --lab old --mend
git -C old add --renormalize .
"$ponderal" key replace --lab old --reason 'The key was in git'
clone old
check old-clone
