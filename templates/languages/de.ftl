# The wording of a certificate in German. docs/languages.md says how to change a phrase, or to add a language.
# This translation was made by a language model. No native speaker has read it.

## Figures, dates and lists

decimal-mark = ,
date-form = { $day }.{ $month }.{ $year }
list-and = { $first } und { $last }
list-or = { $first } oder { $last }
one-and-next = { $first }; { $next }
range = { $least } bis { $most }
with-unit = { $value } { $unit }
with-grounds = { $verdict } ({ $grounds })
yes = ja
no = nein

## On every page

mark-draft = ENTWURF
mark-draft-notice = ENTWURF: kein gültiger Kalibrierschein
mark-example = BEISPIEL
mark-example-notice = BEISPIEL: von keinem echten Laboratorium
running-title = Kalibrierschein { $number }
running-draft = Kalibrierschein (Entwurf)
page = Seite <page> von <pages>
footer = Die Ergebnisse gelten nur für die kalibrierten Gegenstände. Auszüge nur mit schriftlicher Zustimmung des Laboratoriums.

## The first page

title = Kalibrierschein
amendment = <b>Änderung.</b> Dieser Kalibrierschein ersetzt den Kalibrierschein { $number } vollständig. Grund: { $reason }
nothing-changed = Kein Ergebnis hat sich geändert.
simulated = <b>Simulierte Daten.</b> Die Daten dieses Kalibrierscheins wurden ganz oder teilweise nicht gemessen.
deviation = Abweichung vom Verfahren
failed-checks = Diese Prüfungen wurden nicht bestanden:
failed-check = { $subject }: { $finding }
number = Nummer
object = Gegenstand
object-one = Gewichtstück zu { $nominal }
object-batch = { $count } Gewichtstücke zu { $nominal }
object-several = { $count } Gewichtstücke, { $from } bis { $to }
object-set = Gewichtssatz aus { $count } Stücken, { $from } bis { $to }
object-part-of-set = Gewichtssatz, davon { $count } Stücke kalibriert, { $from } bis { $to }
of-class = Klasse { $class }
submitted-as-class = vorgelegt als Klasse { $class }
identification = Kennzeichnung
manufacturer = Hersteller
condition = Zustand
box = Kasten
box-manufacturer = Hersteller:
box-serial = Seriennummer:
customer = Auftraggeber
order = Auftragsnummer
received = Eingangsdatum
calibrated = Kalibrierdatum
weighed-on = mit Wägungen vom { $day }
weighed-from = mit Wägungen vom { $first } bis { $last }
issued = Ausstellungsdatum
next-calibration = Nächste Kalibrierung
as-requested = auf Wunsch des Auftraggebers
place = Ort der Kalibrierung
on-site = Beim Auftraggeber
on-site-at = Beim Auftraggeber: { $place }
in-laboratory = Im Laboratorium
in-laboratory-above = Im Laboratorium, Anschrift siehe oben

## The results

results = { $count ->
        [one] Ergebnis
       *[other] Ergebnisse
    }
result-as-left = Konventioneller Wägewert nach der Justierung
after-adjustment = nach der Justierung
before-adjustment = vor der Justierung
column-nominal-mass = Nennmasse
column-mass-error = Abweichung der Masse
see-mass = siehe Masse
force-explained = Die Kraft ist *m*·*g*·(1&nbsp;−&nbsp;*ρ*<sub>a</sub>/*ρ*), mit dem *g* des Kunden und in Luft der Dichte *ρ*<sub>a</sub>. Beide gelten als exakt. Die Nennmasse ist die Masse, die die Nennkraft ausübt.
mass-explained = Die Masse *m* ist die Nennmasse plus ihre Abweichung. Der konventionelle Wägewert folgt unten.
in-si-units = Die grauen Zahlen sind dieselben Werte in SI-Einheiten. Auf ihnen beruht jede Konformitätsaussage.
column-number = Nr.
column-weight = Gewichtstück
column-error = Abweichung des<br>konv. Wägewerts
column-uncertainty = Unsicherheit *U*
column-conformity = Konformität
column-as-found = Abweichung<br>vorher
column-as-left = Abweichung<br>nachher
column-conformity-as-found = Konformität<br>vorher
column-conformity-as-left = Konformität<br>nachher
errors-are-conventional = Angegeben ist die Abweichung des konventionellen Wägewerts vor einer Justierung (vorher) und bei der Rückgabe (nachher).
conventional-mass = Der konventionelle Wägewert ist der Nennwert plus die Abweichung. Er ist die Masse eines Gewichtstücks der Dichte 8000&nbsp;kg/m³, das diesem bei 20&nbsp;°C in Luft der Dichte *ρ*<sub>0</sub>&nbsp;=&nbsp;{ $air }&nbsp;kg/m³ das Gleichgewicht hält.
coverage = *U* ist die Standardunsicherheit mal dem Erweiterungsfaktor *k*, für eine Überdeckungswahrscheinlichkeit von etwa 95&nbsp;% (JCGM&nbsp;100).
coverage-of-two = *U* ist die Standardunsicherheit mal dem Erweiterungsfaktor *k*&nbsp;=&nbsp;2, für eine Überdeckungswahrscheinlichkeit von etwa 95&nbsp;% (JCGM&nbsp;100).
unconfirmed = Die Monte-Carlo-Simulation bestätigt dies nicht.
unconfirmed-for = Die Monte-Carlo-Simulation bestätigt dies für { $ids } nicht.
see-annex = Siehe Anhang&nbsp;{ $letter }.
no-later-changes = *U* enthält keine Änderungen des Gewichtstücks nach der Kalibrierung.
at-cmc = Wo *U* kleiner wäre als die Kalibrier- und Messmöglichkeit (CMC) des Laboratoriums, ist diese angegeben.
none-adjusted = { $count ->
        [one] Das Gewichtstück wurde nicht justiert.
       *[other] Kein Gewichtstück wurde justiert.
    }
none-calibrated-adjusted = Keines der kalibrierten Gewichtstücke wurde justiert.
adjustment-unrecorded = { $count ->
        [one] Ob das Gewichtstück justiert wurde, ist nicht aufgezeichnet.
       *[other] Ob ein Gewichtstück justiert wurde, ist nicht aufgezeichnet.
    }
not-adjusted = Nicht justiert: { $ids }.
adjustment-unrecorded-for = Ob diese justiert wurden, ist nicht aufgezeichnet: { $ids }.
others-unrecorded = Justiert: { $ids }. Ob ein weiteres Gewichtstück justiert wurde, ist nicht aufgezeichnet.
only-these-adjusted = Von den kalibrierten Gewichtstücken wurden nur diese justiert: { $ids }.
as-found-stated = Der Wert vor der Justierung von { $ids } stammt nicht aus den Wägungen dieser Kalibrierung.
mpe = MPE ist die Fehlergrenze der Klasse nach { $standards }.
mpe-of-customer = Bei einem Gewichtstück ohne Klasse ist MPE die vom Kunden angegebene Toleranz.
rule-less-u = Ein Gewichtstück ist konform, wenn |Abweichung|&nbsp;≤&nbsp;MPE&nbsp;−&nbsp;*U*.
rule-share = Für { $grades } muss zudem *U*&nbsp;≤&nbsp;{ $part ->
        [1] MPE
       *[other] { $part }·MPE
    }/{ $of } gelten.
rule-r111 = Ein Gewichtstück ist konform, wenn |Abweichung|&nbsp;≤&nbsp;MPE&nbsp;−&nbsp;*U* und *U*&nbsp;≤&nbsp;MPE/3 (OIML&nbsp;R&nbsp;111-1, 5.2 und 5.3).
rule-simple = Ein Gewichtstück ist konform, wenn |Abweichung|&nbsp;≤&nbsp;MPE (einfache Annahme, ILAC&nbsp;G8). Nahe dieser Grenze beträgt das Risiko einer falschen Annahme bis zu 50&nbsp;%.
rule-guard-band = Ein Gewichtstück ist konform, wenn |Abweichung|&nbsp;≤&nbsp;MPE&nbsp;−&nbsp;*w*, mit dem Sicherheitsband *w*&nbsp;=&nbsp;{ $band }&nbsp;*U* (ILAC&nbsp;G8).
rule-non-binary = Bis zur MPE ist es bedingt konform, bis MPE&nbsp;+&nbsp;*w* bedingt nicht konform.
properties-count = Auch Dichte und Magnetismus müssen, soweit aufgezeichnet, in den Grenzen der Klasse liegen.
mass-only = Diese Aussage betrifft nur den konventionellen Wägewert.
not-shown-means = „Nicht nachgewiesen“ heißt: Die Abweichung ist klein genug, aber *U* ist zu groß, um die Konformität nachzuweisen.
not-shown-because = Die Konformität von { $id } ist nicht nachgewiesen. Grund: { $grounds }.
fails-because = { $id } ist nicht konform. Grund: { $grounds }.
density-with-u = Dichte ({ $weights }): { $density }&nbsp;kg/m³, mit *U*&nbsp;=&nbsp;{ $expanded }&nbsp;kg/m³ (*k*&nbsp;=&nbsp;2).
density-exact = Dichte ({ $weights }): { $density }&nbsp;kg/m³, ohne aufgezeichnete Unsicherheit.
density-measured = Sie wurde gemessen.
density-estimated = Sie ist angenommen, nicht gemessen.
density-customer = Sie ist eine Angabe des Kunden und beeinflusst die Ergebnisse.
density-external = Sie wurde von einem externen Anbieter bestimmt.
density-unrecorded = Ihre Quelle ist nicht aufgezeichnet.
not-calibrated = Nicht kalibriert
numbered = Nr.
column-reason = Grund
mass-and-volume = Masse, und Volumen bei 20&nbsp;°C
column-density = Dichte *ρ*
column-source = Quelle
marked-customer = Die mit „Kunde“ bezeichneten Volumen sind Angaben des Kunden und beeinflussen die Ergebnisse.
marked-estimated = Die mit „geschätzt“ bezeichneten Volumen und Dichten sind angenommen, nicht gemessen.
marked-external = Die mit „extern“ bezeichneten Volumen wurden von einem externen Anbieter bestimmt.

## The method. $where is "some" if the comparisons differ in how their air is known

method = Verfahren
own-method = Das Verfahren ist { $name }.
own-method-revision = Das Verfahren ist { $name }, Ausgabe { $revision }.
cycles-not-of-r111 = Diese Zyklen beschreibt R&nbsp;111 nicht: { $cycles }.
stabilised-on = Der Temperaturangleich begann am { $date }.
stabilised-at = Der Temperaturangleich begann am { $date } um { $time }.
cleaning = Reinigung:
compared = { $count ->
        [one] Das Gewichtstück wurde
       *[other] Die Gewichtstücke wurden
    } mit { $references ->
        [one] dem unten genannten Normal
       *[other] den unten genannten Normalen
    } verglichen.
compared-indirectly = { $count ->
        [one] Das Gewichtstück wurde
       *[other] Die Gewichtstücke wurden
    } direkt oder über andere Gewichtstücke mit { $references ->
        [one] dem unten genannten Normal
       *[other] den unten genannten Normalen
    } verglichen.
by-substitution = Gewogen wurde durch Substitution (Zyklen: { $cycles }).
some-by-substitution = Teils wurde durch Substitution gewogen (Zyklen: { $cycles }). Von den übrigen Wägungen sind die Differenzen aufgezeichnet, nicht aber die Art des Zyklus.
cycles-unrecorded = Die Differenzen sind aufgezeichnet, nicht aber die Art des Zyklus.
follows-r111 = Die Auswertung folgt OIML&nbsp;R&nbsp;111-1:2004, Anhang&nbsp;C.
follows-r111-apart = Die Auswertung folgt OIML&nbsp;R&nbsp;111-1:2004, Anhang&nbsp;C, bis auf die oben genannten nicht bestandenen Prüfungen.
least-squares = Die Vergleiche wurden gemeinsam nach der gewichteten Methode der kleinsten Quadrate ausgewertet.
air-by-formula = { $where ->
        [some] Bei einigen Vergleichen wurde der Luftauftrieb
       *[all] Der Luftauftrieb wurde
    } mit der Luftdichte nach der Formel { $formulas } korrigiert.
air-stated = { $where ->
        [some] Bei einigen Vergleichen wurde der Luftauftrieb
       *[all] Der Luftauftrieb wurde
    } mit einer als Zahlenwert aufgezeichneten Luftdichte korrigiert.
air-direct = { $where ->
        [some] Bei einigen Vergleichen wurde der Luftauftrieb
       *[all] Der Luftauftrieb wurde
    } mit einer direkt gemessenen Luftdichte korrigiert ({ $methods }).
air-by-altitude = { $where ->
        [some] Bei einigen Vergleichen wurde der Luftauftrieb
       *[all] Der Luftauftrieb wurde
    } mit der mittleren Luftdichte für die Höhenlage des Ortes korrigiert, nicht mit einer gemessenen.
air-uncorrected = { $where ->
        [some] Bei einigen Vergleichen wurde der Luftauftrieb
       *[all] Der Luftauftrieb wurde
    } nicht korrigiert. Ein Beitrag dafür ist in der Unsicherheit enthalten.
heights-corrected = Wo die Höhen der Schwerpunkte aufgezeichnet sind, wurde ihr Unterschied korrigiert.
ambient-conditions = Umgebungsbedingungen
extremes = Dies sind die kleinsten und die größten Werte, die für die Wägungen aufgezeichnet sind.
partly-on-record = Nur für einige Wägungen aufgezeichnet: { $names }.
lowest = Minimum
highest = Maximum

## Traceability and authorisation

traceability = Rückführung
traceable-to-si = Die Ergebnisse sind über { $references ->
        [one] den Kalibrierschein des unten genannten Normals
       *[other] die Kalibrierscheine der unten genannten Normale
    } auf das SI rückgeführt.
volume-from = Volumen von { $weights }: nach Kalibrierschein { $number }.
traceable = Die Ergebnisse sind über { $references ->
        [one] den Kalibrierschein des folgenden Normals
       *[other] die Kalibrierscheine der folgenden Normale
    } rückgeführt.
not-traceable = Diese Normale und Messgeräte wurden verwendet. Die Rückführung ist nicht nachgewiesen, da für { $ids } kein gültiger Kalibrierschein aufgezeichnet ist.
air-not-traceable = Bei der Luftmessung ist für { $ids } kein gültiger Kalibrierschein aufgezeichnet.
column-reference = Normal
column-references = Normale
column-quantity = Größe
column-value = Wert
tare = Zulage
by-class = Nennwert, im Rahmen der Klasse
column-instrument = Messgerät
column-use = Verwendung
column-performance = Kennwert
percent-of-reading = { $percent }&nbsp;% vom Messwert
notes = Hinweise
authorisation = Freigabe
calibrated-by = Kalibriert von
authorised-by = Freigegeben von
on-date = am { $date }
not-authorised = Niemandem: Dieser Entwurf hat keine Nummer und ist nicht ausgestellt.
sealed = Diese PDF-Datei ist versiegelt und enthält den digitalen Kalibrierschein. Der Befehl „ponderal verify“ zeigt, ob ein Byte verändert wurde. Ein Ausdruck ist eine Kopie.
sealed-with-data = Diese PDF-Datei ist versiegelt und enthält den digitalen Kalibrierschein und die Rohdaten. Der Befehl „ponderal verify“ zeigt, ob ein Byte verändert wurde. Ein Ausdruck ist eine Kopie.
public-key = Öffentlicher Schlüssel
end = Ende des Kalibrierscheins

## The annexes

annex-errors = Anhang { $letter }: Abweichungen und Fehlergrenzen
errors-plotted = Das Diagramm zeigt die Abweichung jedes Gewichtstücks, das eine MPE hat, mit ihrem *U*. Die Nummern sind die der Ergebnisse. Für ein justiertes Gewichtstück gilt der Wert nachher.
annex-budget = Anhang { $letter }: Unsicherheitsbilanz
budget-parts = Die Standardunsicherheit *u*<sub>c</sub> des konventionellen Wägewerts hat vier Anteile (R&nbsp;111, C.6): Wägung *u*<sub>w</sub>, Normal *u*<sub>ref</sub>, Luftauftrieb *u*<sub>b</sub> und Komparator *u*<sub>ba</sub>. Ein negativer Wert ist eine Kovarianz, die die Varianz verringert. *ν* ist die Zahl der Freiheitsgrade.
monte-carlo = Dasselbe Modell wurde in { $trials } Versuchen simuliert (JCGM&nbsp;101). Die Tabelle gibt das kürzeste Intervall von { $probability } für die Abweichung an, und ob es das Intervall erster Ordnung bestätigt.
column-mean = Mittelwert
column-from = Von
column-to = Bis
column-first-order-from = Erste Ordnung von
column-confirmed = Bestätigt
largest-inputs = Die größten Beiträge
column-shares = Eingangsgrößen mit ihren Anteilen an der Varianz
inputs-of = Eingangsgrößen von { $id }
column-input = Eingangsgröße
column-estimate = Schätzwert
column-unit = Einheit
column-distribution = Verteilung
column-sensitivity = Sensitivität<br>mg/Einheit
column-contribution = Beitrag
column-share = Anteil
annex-weighings = Anhang { $letter }: Wägungen
difference-of-mass = Die Massendifferenz b&nbsp;−&nbsp;a ist die angezeigte Differenz mal (1&nbsp;−&nbsp;*ρ*<sub>a</sub>/8000&nbsp;kg/m³), plus der Auftrieb: die Luftdichte *ρ*<sub>a</sub> mal die Differenz der Volumen.
air-taken-as-conventional = Wo der Auftrieb nicht korrigiert ist, wird *ρ*<sub>0</sub> für *ρ*<sub>a</sub> eingesetzt.
scaled-by-sensitivity = Wo die Empfindlichkeit eines Komparators gemessen wurde, ist die angezeigte Differenz damit umgerechnet.
height-added = Eine etwaige Höhenkorrektion ist addiert.
s-of-cycles = *s* ist die Standardabweichung der Zyklen.
column-side = Seite { $side }
column-cycles = Zyklen
column-mean-difference = Mittlere Differenz
column-residual = Residuum<br>in seinem *u*
stated = angegeben
fit = Die Ausgleichung ergibt *χ*²&nbsp;=&nbsp;{ $chi } bei { $dof } { $dof ->
        [one] Freiheitsgrad
       *[other] Freiheitsgraden
    } und ein Birge-Verhältnis von { $birge }.
circular-run = { $count ->
        [one] Vergleich
       *[other] Vergleiche
    } { $numbers }: zyklische Wägung, Drift der Ordnung { $order }, *s*&nbsp;=&nbsp;{ $s }&nbsp;mg bei { $dof } Freiheitsgraden.
statistical-control = Statistische Überwachung
column-controlled = Komparator oder Kontrollnormal
column-test = Test
column-observed = Beobachtet
column-expected = Erwartet
column-statistic = Prüfgröße
column-limit = Grenze
column-in-control = Beherrscht
up-to-load = { $id } bis { $load }
cycles-kept = Die einzelnen Zyklen stehen in den Aufzeichnungen des Laboratoriums.
recorded-cycles-kept = Die einzelnen Zyklen stehen, soweit erfasst, in den Aufzeichnungen des Laboratoriums.
cycles-of = Zyklen des Vergleichs { $number }: { $b } gegen { $a }
stated-difference-of = Angegebene Differenz des Vergleichs { $number }: { $b } gegen { $a }
annex-remarks = Anhang { $letter }: Annahmen und Bemerkungen
failed = Nicht bestanden.
warning = Warnung.
for-subject = Betrifft { $subject }:
computed-with = Berechnet mit Ponderal { $version }.

## Charts

chart-share = Anteil an der Varianz (%)
chart-monte-carlo = { $percent } % nach Monte Carlo
chart-first-order = erste Ordnung
chart-trials = Anteil der Versuche (%)
chart-error = Abweichung des konventionellen Wägewerts (mg)
chart-error-judged = Abweichung (% der MPE)
chart-error-share = Abweichung des konventionellen Wägewerts (% der MPE)
chart-order = Gewichtstück, in der Reihenfolge der Ergebnisse
chart-reading = Anzeige (hPa)
chart-correction = Korrektion (hPa)

## A barometer. $kind is "gauge" for a dead-weight gauge

object-barometer = <b>Barometer</b> mit einer Auflösung von { $resolution }&nbsp;hPa
reading-plus-correction = Der Druck in Höhe des Barometers ist seine Anzeige plus die Korrektion.
barometer-not-adjusted = Das Barometer wurde nicht justiert.
barometer-adjusted = Das Barometer wurde vor diesen Ablesungen justiert. Seine Korrektionen davor sind nicht aufgezeichnet.
barometer-adjustment-unrecorded = Ob das Barometer justiert wurde, ist nicht aufgezeichnet.
column-pressure = Druck
column-reading = Anzeige
barometer-columns = *U* ist die Standardunsicherheit der Korrektion mal dem Erweiterungsfaktor *k*, für eine Überdeckungswahrscheinlichkeit von etwa 95&nbsp;% (JCGM&nbsp;100). Die Wiederholpräzision ist die Standardabweichung einer Ablesung. Die Hysterese ist die Korrektion bei steigendem Druck minus die bei fallendem Druck.
use-on-site = Einsatz vor Ort
on-site-uncertainty = Eine korrigierte Ablesung vor Ort hat *U*&nbsp;=&nbsp;{ $expanded }&nbsp;hPa (*k*&nbsp;=&nbsp;2).
on-site-tested = Eine korrigierte Ablesung vor Ort hat *U*&nbsp;=&nbsp;{ $expanded }&nbsp;hPa (*k*&nbsp;=&nbsp;2), geprüft von { $temperatures }&nbsp;°C.
on-site-includes = Anhang&nbsp;{ $letter } nennt, was darin enthalten ist.
method-and-traceability = Verfahren und Rückführung
compared-with-standard = Das Barometer wurde mit dem { $kind ->
        [gauge] Kolbenmanometer
       *[other] Gebrauchsnormal
    } { $standard } verglichen.
compared-both-ways = Das Barometer wurde bei steigendem und fallendem Druck mit dem { $kind ->
        [gauge] Kolbenmanometer
       *[other] Gebrauchsnormal
    } { $standard } verglichen.
values-from = Dessen Werte stammen aus dem Kalibrierschein { $number }.
values-from-issuer = Dessen Werte stammen aus dem Kalibrierschein { $number } von { $issuer }.
standard-not-traceable = Die Rückführung ist nicht nachgewiesen, da dafür kein Kalibrierschein aufgezeichnet ist.
column-at = Bei { $pressure }&nbsp;hPa
column-on-site = Vor Ort

## What an amendment has changed

change-of-value = { $what }: bisher { $before }; jetzt { $now }.
change-corrected = { $what }: berichtigt.
change-added = { $what }: ergänzt.
change-gone = { $what }: nicht mehr angegeben.
change-of-item = { $name } von { $id }
change-of-the-box = { $name } des Kastens
change-point = Punkt { $number }
change-rule = { $name }, mit einem Sicherheitsband von { $band }
change-corrections = Korrektionen von { $span }
change-at = { $correction } bei { $reading }

## The lines of a budget

input-of = { $name } von { $id }
input-less-nominal = { $name } von { $id }, minus Nennwert
input-of-comparison = { $name }, Vergleich { $number }
input-from-comparison = { $name } aus Vergleich { $number }
input-of-the-air = { $name }, { $what }
input-relative = { $name } (relativ)
input-sensor = Sensor { $id }
input-formula = Formel { $name }
input-altitude = Luftdichte, aus der Höhenlage
input-co2 = CO₂, nicht gemessen
input-psychrometer = Psychrometerkoeffizient
input-between-days = von Tag zu Tag, { $load }
input-height = Höhe von { $id }
input-magnetism = Magnetismus von { $id }
input-buoyancy = Auftrieb von { $id }, nicht korrigiert
input-one-calibration = Kovarianz der Normale aus einer Kalibrierung
input-correlation = Korrelation von { $ids }
input-value-and-volume = Kovarianz von Wert und Volumen von { $id }
input-shared-scatter = Streuung gemeinsamer Ablesungen der Vergleiche
input-shared-errors = gemeinsame Komparatorabweichungen der Vergleiche
input-smaller-terms = { $count } kleinere Beiträge

## What a remark is about

all-weighings = alle Wägungen
all-weights = alle kalibrierten Gewichtstücke
other-weights = die übrigen Gewichtstücke
all-references = alle Normale
against = { $b } gegen { $a }
sides-with-number = { $sides } (Vergleich { $number })

## Remarks on a check that has no phrase of its own

remark-in-english = (Auf Englisch) { $finding }
remark-passed = Die Prüfung wurde bestanden.
remark-doubt = Eine Prüfung des Laboratoriums hat einen Zweifel ergeben.
remark-not-met = Eine Anforderung der Prüfungen des Laboratoriums ist nicht erfüllt.

## Remarks on a result

remark-zero = Die Unsicherheit ist null, weil jede Eingangsgröße exakt ist.
remark-coverage = Ein großer Teil der Unsicherheit ist aus wenigen Werten geschätzt. Daher ist k = { $k }, nach der t-Verteilung mit { $dof } effektiven Freiheitsgraden.
remark-second-order = Das Produkt der Unsicherheiten von Luftdichte und Volumen erhöht u von { $first } mg auf { $second } mg.
remark-no-class = Es ist keine Klasse angegeben, daher wird die Konformität nicht bewertet.
remark-no-mpe = Die Klasse { $class } hat kein Gewichtstück zu { $nominal }, daher wird die Konformität nicht bewertet.
grade-class = Klasse { $class }
grade-customer = Kundentoleranz
share-third = ein Drittel der MPE
share-part = { $fraction } der MPE
share-whole = die MPE
remark-large-u = U = { $expanded } ist mehr als { $share } der { $grade } von { $limit }.
remark-large-cmc = U = { $expanded } ist mehr als { $share } der { $grade } von { $limit }. U ist die CMC des Laboratoriums.
remark-large-term = U = { $expanded } ist mehr als { $share } der { $grade } von { $limit }. Der größte Beitrag ist: { $term }.
remark-fails = Nicht konform mit { $grade }: Die Abweichung von { $error } liegt jenseits der Annahmegrenze von { $acceptance }, bei einer MPE von { $limit }.
remark-fails-by = Nicht konform mit { $grade }. Grund: { $grounds }.
remark-not-shown = Die Konformität mit { $grade } ist nicht nachgewiesen, weil U zu groß ist.
remark-not-shown-by = Die Konformität mit { $grade } ist nicht nachgewiesen. Grund: { $grounds }.
remark-conditional = Für { $grade } { $verdict }: Die Abweichung von { $error } liegt im Sicherheitsband um die MPE von { $limit }.
remark-no-cmc = Das Laboratorium hat keine CMC für { $nominal }, daher liegt dieses Gewichtstück außerhalb seines Leistungsumfangs.
remark-raised-to-cmc = U ist von { $own } mg auf die CMC des Laboratoriums von { $cmc } mg angehoben.
remark-implausible = Die Abweichung von { $error } beträgt { $distance }.
times-the-mpe = das { $times }-Fache der MPE
share-of-nominal = { $share } % des Nennwerts
remark-monte-carlo = Monte Carlo ergibt { $low } bis { $high } mg und bestätigt das Intervall erster Ordnung, { $from } bis { $to } mg, nicht. Der Kalibrierschein nennt das U erster Ordnung.
remark-no-variance = Eine Eingangsgröße hat höchstens zwei Freiheitsgrade. Ihre t-Verteilung hat daher keine endliche Varianz, und Monte Carlo ergibt kein u. Das Intervall gilt dennoch.

## Remarks on the weights

remark-material = Die Dichte ist der Tabelle der R 111 für { $material } entnommen: { $density } kg/m³ mit U = { $expanded } kg/m³.
remark-no-density = Es ist keine Dichte angegeben, daher werden genau 8000 kg/m³ angenommen.
remark-stabilisation = Der Temperaturangleich dauerte { $hours } h, und das Laboratorium verlangt { $asked } h.
remark-stabilisation-unknown = Der Beginn des Temperaturangleichs ist nicht aufgezeichnet, und das Laboratorium verlangt { $asked } h.
remark-exact-volume = Das Volumen hat keine Unsicherheit und gilt als exakt.
remark-exact-density = Die Dichte hat keine Unsicherheit und gilt als exakt.
remark-expansion = Es ist keine Ausdehnung angegeben, daher wird die von Edelstahl angenommen: { $expansion }e-6 /K.
remark-linear-expansion = Eine Ausdehnung von { $expansion }e-6 /K sieht nach einem linearen Koeffizienten aus. Benötigt wird der kubische, der dreimal so groß ist.
remark-density-unknown = Die Dichte ist nicht angegeben, daher werden ihre Grenzen nicht geprüft.
remark-density-outside = Die { $name } von { $value } kg/m³ liegt außerhalb der Grenzen der Klasse { $class }, { $limits }.
remark-density-near = Die { $name } von { $value } kg/m³ liegt in den Grenzen der Klasse { $class }, { $limits }, aber ihr U von { $expanded } kg/m³ reicht darüber hinaus.
remark-density-in-doubt = Die { $name } von { $value } kg/m³ liegt außerhalb der Grenzen der Klasse { $class }, { $limits }, aber ihr U von { $expanded } kg/m³ reicht in diese hinein.
or-more = { $least } oder mehr
remark-magnetism-outside = Die { $name } von { $value } liegt jenseits der Grenze der Klasse { $class }, { $limit }.
remark-magnetic-forces = { $finding } Magnetische Kräfte können die Wägung beeinflusst haben.
remark-thin-air = Die Luft ist so dünn wie oberhalb von { $metres } m. Dort verlangt die R 111 für Klasse { $class } eine bekannte Dichte, keinen Tabellenwert.

## Remarks on the references and instruments

remark-class-only = Bekannt ist nur die Klasse: Es gilt der Nennwert, mit u = MPE/√3.
remark-exact-reference = Der Wert hat keine Unsicherheit und gilt als exakt.
remark-no-instability = Es ist keine Instabilität angegeben, daher gilt der Wert als seit der Kalibrierung unverändert.
remark-history = Als Instabilität werden ±{ $width } mg angenommen, nach der größten Änderung zwischen den { $count } Kalibrierungen.
remark-calibration-air = Die Luftdichte bei der eigenen Kalibrierung ist nicht angegeben, daher gilt der Wert als unabhängig vom Volumen.
remark-reference-dof = Das k = { $k } des Kalibrierscheins deutet auf etwa { $dof } { $dof ->
        [one] Freiheitsgrad
       *[other] Freiheitsgrade
    } hin. Es sind aber keine angegeben, daher gilt die Unsicherheit als gut bekannt.
remark-correlated-references = Diese Normale werden zusammen verwendet. Ihre Abweichungen gelten daher als vollständig korreliert, und ihre Unsicherheiten addieren sich.
remark-independent-references = Die Normale gelten als voneinander unabhängig.
remark-other-references = Normale, die nicht zusammen verwendet werden und nicht aus derselben Kalibrierung dieses Laboratoriums stammen, gelten als voneinander unabhängig.
remark-reference-no-class = Für das Normal { $ids } ist keine Klasse der R 111 angegeben, daher wird nur seine Unsicherheit bewertet.
remark-reference-finest = Das Normal { $ids } hat die Klasse { $coarsest }, die genaueste überhaupt, daher wird nur seine Unsicherheit bewertet.
remark-reference-same = Das Normal { $ids } hat die Klasse { $coarsest }, dieselbe wie dieses Gewichtstück. Die R 111 verlangt in der Regel eine genauere Klasse.
remark-reference-coarser = Das Normal { $ids } hat die Klasse { $coarsest }, die gröber ist als { $class }. Die R 111 verlangt eine genauere Klasse.
remark-reference-limits = Die Klasse des Normals { $ids } ist nicht genauer als die dieses Gewichtstücks.
remark-reference-error = Der konventionelle Wägewert weicht um { $error } mg ab, mehr als die MPE der Klasse von { $mpe } mg.
remark-reference-disagrees = Gegenüber den anderen Normalen weicht es um { $distance } mg von seinem Wert ab, mit u = { $u } mg. Eines von ihnen hat sich verändert oder ist falsch eingegeben.
its-calibration = Der Kalibriernachweis
its-certificate = Der Kalibrierschein { $number }
remark-replaced = { $it } ist durch { $by } ersetzt.
remark-withdrawn = { $it } ist zurückgezogen.
remark-later = { $it } ist vom { $date }, also jünger als diese Kalibrierung vom { $day }.
remark-expired = { $it } ist am { $due } abgelaufen, vor dieser Kalibrierung vom { $day }.
remark-expired-during = { $it } ist am { $due } abgelaufen, bevor diese Kalibrierung am { $day } endete.
remark-no-due-date = { $it } hat kein Fälligkeitsdatum, daher wird sein Alter nicht geprüft.
remark-comparator = Es ist keine Abweichung durch { $effects } angegeben, daher wird keine berücksichtigt.
remark-capacity = Eine Last von { $load } übersteigt die Höchstlast.
remark-pooled-dof = Für das gepoolte s sind keine Freiheitsgrade angegeben, daher gilt es als gut bekannt.
remark-pooled-history = Das gepoolte s von { $s } mg stammt aus { $count } früheren { $count ->
        [one] Kalibrierschein
       *[other] Kalibrierscheinen
    }.
remark-sensor-range = Der Messwert { $reading } { $unit } liegt außerhalb des kalibrierten Bereichs von { $first } bis { $last } { $unit }.
remark-sensor-corrected = Die Korrektionen aus der Kalibrierung sind zu den Messwerten addiert.

## Remarks on the weighings

remark-uncorrected = Der Auftrieb ist nicht korrigiert; dafür steht u = { $u } mg.
remark-buoyancy-allowance = Der Auftrieb ist nicht korrigiert, und der Beitrag dafür ist möglicherweise zu klein.
remark-no-temperature = Es ist keine Temperatur angegeben, daher gelten die Volumen bei 20 °C.
remark-days = Die Streuung von Tag zu Tag wird für die Wägungen, die als die eines Tages gelten, einmal gezählt.
remark-no-comparator = Es ist kein Komparator genannt, daher muss die angegebene Unsicherheit die des Komparators enthalten.
remark-range = s ist aus der Spannweite der Zyklen geschätzt, wie es die R 111 für die Klassen F2 und M erlaubt.
remark-one-cycle = Die angegebene Differenz zählt als ein Zyklus mit dem gepoolten s des Komparators.
remark-gravity-gradient = Es wird angenommen, dass die Fallbeschleunigung mit der Höhe wie in freier Luft abnimmt, um { $gradient }e-6 /s².
remark-heights = Nicht für jeden Schwerpunkt ist die Höhe aufgezeichnet, daher gelten die Seiten als gleich hoch.
remark-unequal = Die Nennwerte der Seiten unterscheiden sich um { $difference } mg, daher beruht das Ergebnis in diesem Bereich auf der Skale des Komparators.
remark-cycles = { $count } { $kind }-{ $count ->
        [one] Zyklus
       *[other] Zyklen
    }; Klasse { $class } braucht mindestens { $fewest }.
remark-cycles-of-unstated-kind = { $count } { $count ->
        [one] Zyklus
       *[other] Zyklen
    } nicht genannter Art; Klasse { $class } braucht { $abba } ABBA oder { $aba } ABA.
remark-cycles-unknown = Die Zahl der Zyklen hinter der angegebenen Differenz ist nicht genannt und wird daher nicht geprüft.
remark-own-cycles = { $count } { $count ->
        [one] Zyklus
       *[other] Zyklen
    }; das Laboratorium verlangt in Klasse { $class } mindestens { $fewest }.
remark-own-cycles-unknown = Die Zahl der Zyklen ist nicht angegeben, und das Laboratorium verlangt in Klasse { $class } mindestens { $fewest }.
remark-sample-size = s stammt aus nur { $count } Zyklen. Für Klasse { $class } verlangt die R 111 { $fewest } Zyklen oder ein gepooltes s.
remark-no-scatter = Die Zyklen stimmen genau überein, daher sagt s nichts über die Streuung des Komparators aus.
remark-double-substitution = Die doppelte Substitution ist kein Zyklus der R 111. Sie zählt als ABBA.
remark-cycle-with-drift = Der Zyklus { $kind } beseitigt die Drift des Komparators nicht und ist keiner der R 111. Er zählt als ABA.
remark-rounds = { $rounds } Durchgänge mit { $groups } Gruppen; üblich sind { $usual }.
remark-drift = Die Drift wird als Polynom der Ordnung { $order } angenommen.
remark-drift-chosen = Die Drift wird als Polynom der Ordnung { $order } angenommen, gewählt nach dem kleinsten s, wodurch s etwas zu klein ausfällt.
remark-many-tests = In einem Zyklus sind { $tests } Prüfgewichte, und die R 111 erlaubt { $most }.
remark-exchanger = Für Klasse { $class } erlaubt die R 111 AB1..BnA nur mit einem gekapselten automatischen Gewichtswechsler.
remark-drift-matters = Die Drift des Komparators ist groß genug, um das Ergebnis zu beeinflussen.
remark-excluded = Zyklus { $cycle } ist ausgeschlossen: { $reason }.
remark-a-cycle-excluded = Ein Zyklus ist ausgeschlossen.
remark-outlier = Ein Zyklus fällt gegenüber den anderen auf. Er ist im Ergebnis enthalten.
remark-not-as-planned = Die Zahl der Zyklen ist nicht die geplante.
remark-cycle-in-doubt = Ein Zyklus ist zweifelhaft.
remark-order = Die Reihenfolge einiger Ablesungen ist zweifelhaft.
remark-pattern = Es ist zweifelhaft, zu welcher Last einige Ablesungen gehören.
remark-slip = Ein Zyklus widerspricht sich selbst oder den anderen Zyklen. Er ist im Ergebnis enthalten.
remark-times = Datum oder Uhrzeit einiger Ablesungen sind zweifelhaft.
remark-unit = Die Einheit der Ablesungen ist zweifelhaft.
remark-reading-in-doubt = Eine Ablesung ist zweifelhaft.

## Remarks on the design and on statistical control

fit-figures = χ² = { $chi } bei { $dof } { $dof ->
        [one] Freiheitsgrad
       *[other] Freiheitsgraden
    }, Birge-Verhältnis { $birge }
remark-fit = Die Daten widersprechen sich: { $figures }. Das Wägeschema zeigt nicht, wo der Fehler liegt.
remark-fit-suspect = Die Daten widersprechen sich: { $figures }. Am ehesten fehlerhaft ist { $suspect }.
remark-fit-suspects = Die Daten widersprechen sich: { $figures }. Das Wägeschema zeigt nicht, ob { $suspects } fehlerhaft ist.
value-of = der Wert von { $id }
comparison-with-sides = Vergleich { $number } ({ $b } gegen { $a })
remark-unchecked = Keine andere Wägung kontrolliert Vergleich { $numbers }, daher fiele ein grober Fehler dort nicht auf.
remark-no-accepted-value = Es hat keinen anerkannten Wert und eine zu kurze Historie und wird daher nicht getestet.
remark-untestable = Es lässt sich nicht testen: Seine Werte streuen nicht, oder zu seiner anerkannten Masse fehlt die Dichte.
test-within = { $test } = { $statistic }, innerhalb der Grenze von { $limit }
test-beyond = { $test } = { $statistic }, jenseits der Grenze von { $limit }
remark-f-test = s = { $observed } mg gegenüber dem gepoolten Wert von { $expected } mg: { $outcome }.
remark-f-test-up-to = s = { $observed } mg gegenüber dem gepoolten Wert von { $expected } mg für Lasten bis { $load }: { $outcome }.
remark-t-test = Es weicht um { $distance } mg { $against } ab: { $outcome }.
accepted-value = von seinem anerkannten Wert
mean-of-history = vom Mittel aus { $count } früheren Werten
mean-of-few = vom Mittel aus nur { $count } früheren Werten

## Remarks on the air

remark-condition-unknown = Es ist keine { $name } angegeben, daher werden die Grenzen der Klasse { $class } nicht geprüft.
remark-condition-outside = Die { $name }, { $found } { $unit }, liegt außerhalb der { $limits } { $unit } der Klasse { $class }.
remark-read-once = Die { $name } wurde einmal abgelesen, daher wird ihre Änderung nicht geprüft; Klasse { $class } erlaubt { $allowed }.
remark-condition-changed = Die { $name } änderte sich um { $found }; Klasse { $class } erlaubt { $allowed }.
in-hours = { $change } { $unit } in { $hours } h
at-most = bis zu { $changes }
in-unknown-time = { $change }, in unbekannter Zeit
remark-air-not-measured = Klasse { $class } braucht gemessene Luftdaten, aber die Luftdichte stammt aus der Höhenlage.
remark-altitude = Es wird keine gemessene Luftdichte verwendet. Für eine Höhe von { $metres } m werden { $density } ± { $width } kg/m³ angenommen.
remark-unusual-pressure = Der Luftdruck liegt weit von den { $usual } hPa entfernt, die in dieser Höhe üblich sind.
remark-exact-determination = Keine Eingangsgröße der Messung ({ $method }) hat eine Unsicherheit, daher gilt die Luftdichte als exakt.
remark-exact-air-density = Die Luftdichte hat keine Unsicherheit und gilt daher als exakt.
remark-no-sensor = Für die Größe { $name } ist kein Sensor genannt, daher gilt sie als exakt.
remark-co2 = Es ist kein CO₂ angegeben, daher werden { $value } ppm mit u = { $u } ppm angenommen.
remark-psychrometer = Als Psychrometerkoeffizient werden genau { $value } /K angenommen.
remark-formula-range = Die Luft liegt außerhalb des Bereichs der Formel { $formula }: { $limits }. Die Unsicherheit der Formel kann größer sein als angesetzt.
humidity-below = Feuchte unter { $limit } %
density-by-method = { $density } kg/m³ ({ $method })
remark-air-agrees = Die für das Ergebnis verwendete Luftdichte von { $used } stimmt mit { $other } überein. Die Differenz hat u = { $u } kg/m³.
remark-air-disagrees = Die für das Ergebnis verwendete Luftdichte von { $used } stimmt nicht mit { $other } überein. Die Differenz hat u = { $u } kg/m³.
remark-shared-air = Mehrere Vergleiche geben { $quantities } an. Die Werte gelten als von denselben Messgeräten stammend, ihre Abweichungen mitteln sich also nicht heraus.
remark-independent-air = Mehrere Vergleiche geben { $quantities } an. Die Werte gelten als von verschiedenen Messgeräten stammend, ihre Abweichungen sind also unabhängig.
remark-log-interval = Die Luftdaten wurden in großen Abständen aufgezeichnet und sind dazwischen interpoliert.
remark-log = Die Aufzeichnung der Luftdaten hat Lücken oder zweifelhafte Werte.

## Remarks on a barometer

remark-step-unrecorded = Nicht aufgezeichnet: { $step }.
remark-step-off = Die Abweichung ({ $step }) beträgt { $off } Pa, die Grenze { $limit } Pa.
remark-warm-up = Die { $step } dauerte { $hours } h, nötig sind { $needed } h.
remark-few-weights = Das Dynamometer wurde { $when } mit { $count } der { $needed } Gewichtstücke geprüft.
remark-pressure-cycles = Jeder Punkt wurde in { $count } { $count ->
        [one] Zyklus
       *[other] Zyklen
    } steigend und fallend angefahren, in Stufen von bis zu { $step } % des Bereichs. Das Verfahren sieht { $needed } vor, in Stufen von 10 %.
remark-wide-point = Die Drücke von { $least } bis { $most } hPa gelten als ein Punkt.
remark-outlying-reading = Die Ablesung { $reading } hPa weicht um { $off } hPa von ihrem Punkt ab. Sie wird verwendet.
remark-implausible-reading = Eine Ablesung weicht um { $off } hPa ab.
remark-exact-standard = Das Normal hat keine Unsicherheit.
remark-no-height = Es ist keine Höhe angegeben, daher gelten beide Geräte als gleich hoch.
remark-gas = Das Gas in der Leitung gilt bei jedem Druck als Luft von { $density } kg/m³.
remark-site-lacks = In der Unsicherheit vor Ort fehlt { $what }.
remark-one-humidity = Die Feuchteprüfung hat innerhalb von { $within } K um { $celsius } °C nur eine Feuchte, daher werden diese Ablesungen nicht verwendet.

## Terms: verdicts and their grounds

word-conforms = konform
word-does-not-conform = nicht konform
word-conditional-pass = bedingt konform
word-conditional-fail = bedingt nicht konform
word-not-shown = nicht nachgewiesen
word-not-judged = nicht bewertet
word-error = Abweichung
word-density = Dichte
word-magnetism = Magnetismus
word-density-and-magnetism = Dichte und Magnetismus
word-error-and-density = Abweichung und Dichte
word-error-and-magnetism = Abweichung und Magnetismus
word-error-density-and-magnetism = Abweichung, Dichte und Magnetismus
word-uncertainty-and-density = Unsicherheit und Dichte
word-mpe = MPE
word-simple = einfache Annahme
word-guard-band = binär
word-non-binary = nicht binär

## Terms: weights

word-mass = Masse
word-force = Kraft
word-conventional-mass = konventioneller Wägewert
word-nominal-value = Nennwert
word-class = Klasse
word-serial-number = Seriennummer
word-volume = Volumen
word-assumed-density = angenommene Dichte
word-magnetic-susceptibility = magnetische Suszeptibilität
word-magnetic-polarisation = magnetische Polarisation
word-measured = gemessen
word-estimated = geschätzt
word-customer = Kunde
word-external = extern
word-not-recorded = nicht aufgezeichnet
word-platinum = Platin
word-nickel-silver = Neusilber
word-brass = Messing
word-stainless-steel = Edelstahl
word-carbon-steel = Kohlenstoffstahl
word-iron = Eisen
word-cast-iron-white = weißes Gusseisen
word-cast-iron-grey = Grauguss
word-aluminium = Aluminium

## Terms: the air

word-temperature = Temperatur
word-pressure = Luftdruck
word-humidity = Feuchte
word-dew-point = Taupunkt
word-wet-bulb = Feuchttemperatur
word-co2 = CO₂
word-air-density = Luftdichte
word-air-density-from-the-altitude = Luftdichte aus der Höhenlage
word-measured-air-density = gemessene Luftdichte
word-as-stated = wie angegeben
word-variation = Schwankung
word-altitude = Höhenlage
word-standard-atmosphere = Normatmosphäre
word-refractometer = Refraktometer
word-refractivity = Refraktivität
word-specific-refraction = spezifische Refraktion
word-frequency-in-vacuum = Frequenz im Vakuum
word-frequency-in-air = Frequenz in Luft
word-buoyancy-artefacts = Auftriebskörper
word-artefacts-difference-in-vacuum = Differenz der Auftriebskörper im Vakuum
word-artefacts-difference-in-air = Differenz der Auftriebskörper in Luft
word-artefacts-difference-of-volume = Volumendifferenz der Auftriebskörper
word-artefacts-difference-of-area = Oberflächendifferenz der Auftriebskörper
word-adsorption = Adsorption

## Terms: weighings and budgets

word-comparator = Komparator
word-certificate = Kalibrierschein
word-circular = zyklisch
word-double-substitution = Doppelsubstitution
word-single-substitution = Einfachsubstitution
word-cycle = Zyklus
word-time = Zeit
word-indicated = Anzeige
word-buoyancy = Auftrieb
word-difference = Differenz
word-mass-difference = Massendifferenz
word-readability = Ablesbarkeit
word-resolution = Auflösung
word-eccentricity = Ecklast
word-sensitivity = Empfindlichkeit
word-sensitivity-weight = Empfindlichkeitsgewicht
word-sensitivity-indication = Anzeige des Empfindlichkeitsgewichts
word-instability = Instabilität
word-expansion = Ausdehnung
word-gravity-gradient = Schweregradient
word-buoyancy-not-corrected = Auftrieb, nicht korrigiert
word-second-order-buoyancy-term = Auftriebsterm zweiter Ordnung
word-all-other-terms = alle übrigen Beiträge
word-normal = normal
word-rectangular = Rechteck
word-triangular = Dreieck
word-the-air = die Luft
word-the-design = das Wägeschema
word-the-references = die Normale
word-the-measurement-data = die Messdaten

## Terms: barometers

word-correction = Korrektion
word-repeatability = Wiederholpräzision
word-hysteresis = Hysterese
word-reference = Normal
word-resolution-of-the-reference = Auflösung des Normals
word-change-of-the-gauges-zero = Nullpunktänderung des Kolbenmanometers
word-difference-of-height = Höhenunterschied
word-calibration = Kalibrierung
word-drift = Drift
word-converter = Wandler
word-warm-up = Aufwärmzeit
word-second-warm-up = zweite Aufwärmzeit
word-before-the-calibration = vor der Kalibrierung
word-after-the-calibration = nach der Kalibrierung
word-linearity-before-the-calibration = Linearität vor der Kalibrierung
word-linearity-after-the-calibration = Linearität nach der Kalibrierung
word-zero-before-the-calibration = Nullpunkt vor der Kalibrierung
word-zero-after-the-calibration = Nullpunkt nach der Kalibrierung
word-dynamometer-before-the-calibration = Dynamometer vor der Kalibrierung
word-dynamometer-after-the-calibration = Dynamometer nach der Kalibrierung
word-a-test-at-several-temperatures = eine Prüfung bei mehreren Temperaturen
word-a-test-at-several-humidities = eine Prüfung bei mehreren Feuchten
word-the-drift = die Drift

## Terms: amendments

word-adjustment = Justierung
word-made = erfolgt
word-none = keine
word-condition = Zustand
word-cleaning = Reinigung
word-method = Verfahren
word-start-of-stabilisation = Beginn des Temperaturangleichs
word-volume-certificate = Volumenschein
word-coverage-factor = Erweiterungsfaktor
word-date-of-calibration = Kalibrierdatum
word-date-of-receipt = Eingangsdatum
word-decision-rule = Entscheidungsregel
word-description = Beschreibung
word-last-day-of-calibration = letzter Tag der Kalibrierung
word-manufacturer = Hersteller
word-name = Bezeichnung
word-value = Wert
word-next-calibration = nächste Kalibrierung
word-notes = Hinweise
word-omission = Auslassung
word-operator = Bearbeiter
word-order-number = Auftragsnummer
word-place-of-calibration = Ort der Kalibrierung
word-result = Ergebnis
word-result-as-found = Ergebnis vor der Justierung
word-uncertainty-on-site = Unsicherheit vor Ort
