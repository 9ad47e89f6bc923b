#!/usr/bin/env bash
# validators.sh PONDERAL SHARED FOLDER: issues every kind of certificate in FOLDER, and has other programs check them.
set -euo pipefail
ponderal=$1 shared=$2 repository=$(cd "$(dirname "$0")/.." && pwd)
"$ponderal" init "$3" --example
cd "$3"

"$ponderal" issue procedures/kilogram.toml
{ echo 'language = ["de", "fr"]'; cat procedures/e2-weight.toml; } > procedures/in-two-languages.toml
"$ponderal" issue procedures/in-two-languages.toml
"$ponderal" run procedures/kilogram.toml --pdf draft.pdf >/dev/null

# A logo, an OpenType font with PostScript outlines, and text that could be taken for markup.
pdftoppm -png -r 10 -singlefile draft.pdf logo
font=$(dpkg -L fonts-cantarell | grep -m 1 'Regular\.otf$')
sed -i "s|^country|logo = 'logo.png'\nfonts = { regular = '$font' }\ncountry|" lab.toml
sed -i 's|^customer.*|customer = { name = "<b>A \& B</b> ]]> (Łódź)", contact = "one\\ntwo" }\nnotes = "a <!-- b"|' procedures/adjusted-weight.toml
"$ponderal" issue procedures/adjusted-weight.toml --deviation 'Weighed "by hand" & <twice>'
"$ponderal" issue procedures/working-standard.toml
"$ponderal" issue procedures/room-barometer.toml
"$ponderal" amend EXAMPLE-0001 procedures/kilogram.toml --reason 'A new letterhead'

# A weight that fails by its magnetism, and a condition that only one of its comparisons has.
sed 's|^class = "E1"|&\nsusceptibility = 0.9|; s|ORDER-1|ORDER-9|' procedures/kilogram.toml >procedures/magnetic.toml
cat >>procedures/magnetic.toml <<'END'
[[comparison]]
a = "PtIr-1"
b = "Steel-1"
difference = { value = "-92 mg", u = "5 mg" }
air = { density = { value = "1.1675 kg/m3", u = "0.0001 kg/m3" } }
END
"$ponderal" issue procedures/magnetic.toml

# A box that took several days, and lacks a weight.
sed 's|^job = .*|job = "ORDER-10"\nuntil = 2026-03-26\nnext_calibration = 2027-03-24|' procedures/kilogram.toml >procedures/box.toml
cat >>procedures/box.toml <<'END'
[box]
serial = "B <1042>"
manufacturer = "Example maker"
description = "Wooden box"
[[dropped]]
id = "2 mg"
nominal = "2 mg"
reason = "It was not in the box"
END
"$ponderal" issue procedures/box.toml

# A whole set, and a weight whose air was not measured.
cp "$repository"/procedures/f1-set.{toml,csv} procedures
sed -i 's|^sequence = .*|&\nserial = "S-25"\nmanufacturer = "Example maker"|' procedures/f1-set.toml
"$ponderal" issue procedures/f1-set.toml
sed 's|ORDER-3|ORDER-11|; s|^\[air\].*|[air]\naltitude = "100 m"|; /^\(temperature\|pressure\|humidity\) = /d' \
    procedures/adjusted-weight.toml >procedures/no-air.toml
"$ponderal" issue procedures/no-air.toml --deviation 'The air was not measured'

# A force, a pound and a customer's tolerance, with what an assessor asks for.
others=$repository/fixtures/other-weights
cat "$others/settings.txt" lab.toml "$others/class.txt" >with-others.toml
mv with-others.toml lab.toml
cp "$others/weights-other.toml" procedures
"$ponderal" issue procedures/weights-other.toml
"$ponderal" audit --report audit.pdf

"$ponderal" paper sheet procedures/practice.toml --pdf sheet.pdf
"$ponderal" paper delivery EXAMPLE-0008 EXAMPLE-0009 --pdf delivery.pdf
for size in 89x36 100x62 120x25; do
    "$ponderal" paper label EXAMPLE-0009 --size $size --pdf label.pdf
    python "$repository/tests/qr.py" label.pdf archive/*/*EXAMPLE-0009
done

"$shared/tools/pdfa" archive/*/*/certificate.pdf draft.pdf audit.pdf sheet.pdf delivery.pdf label.pdf
python "$repository/tests/schematron.py" archive/*/*/certificate.xml
key=$(echo "$PWD"/keys/*.pub)
for record in archive/*/*/; do
    "$shared/dcc/validate" "$record/certificate.xml"
    pdfdetach -savefile certificate.xml -o attached.xml "$record/certificate.pdf"
    cmp attached.xml "$record/certificate.xml"
    (cd "$record" && sha256sum --check --quiet SHA256SUMS &&
        openssl pkeyutl -verify -pubin -inkey "$key" -rawin -in SHA256SUMS -sigfile SHA256SUMS.sig)
done
