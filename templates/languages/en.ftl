# The wording of a certificate in English. docs/languages.md says how to change a phrase, or to add a language.

## Figures, dates and lists

decimal-mark = .
date-form = { $year }-{ $month }-{ $day }
list-and = { $first } and { $last }
list-or = { $first } or { $last }
one-and-next = { $first }; { $next }
range = { $least } to { $most }
with-unit = { $value } { $unit }
with-grounds = { $verdict } ({ $grounds })
yes = yes
no = no

## On every page

mark-draft = DRAFT
mark-draft-notice = DRAFT: this is not a valid certificate
mark-example = EXAMPLE
mark-example-notice = EXAMPLE: this certificate is from no real laboratory
running-title = Calibration certificate { $number }
running-draft = Calibration certificate (draft)
page = page <page> of <pages>
footer = The results relate only to the items calibrated. This certificate may be reproduced only in full, unless the laboratory agrees in writing.

## The first page

title = Calibration Certificate
amendment = <b>Amendment.</b> This certificate replaces certificate { $number } in full. Reason: { $reason }
nothing-changed = No result has changed.
simulated = <b>Simulated data.</b> Some or all of the data behind this certificate were not measured.
deviation = Deviation
failed-checks = These checks have failed:
failed-check = { $subject }: { $finding }
number = Certificate number
object = Object
object-one = Weight of { $nominal }
object-batch = { $count } weights of { $nominal }
object-several = { $count } weights, { $from } to { $to }
object-set = Set of { $count } weights, { $from } to { $to }
object-part-of-set = Set of weights, of which { $count } were calibrated, { $from } to { $to }
of-class = class { $class }
submitted-as-class = submitted as class { $class }
identification = Identification
manufacturer = Manufacturer
condition = Condition
box = Box
box-manufacturer = Manufacturer:
box-serial = Serial number:
customer = Customer
order = Order number
received = Date of receipt
calibrated = Date of calibration
weighed-on = with weighings dated { $day }
weighed-from = with weighings dated { $first } to { $last }
issued = Date of issue
next-calibration = Next calibration
as-requested = as requested by the customer
place = Place of calibration
on-site = The customer's site
on-site-at = The customer's site: { $place }
in-laboratory = The laboratory
in-laboratory-above = The laboratory, at the address above

## The results

results = { $count ->
        [one] Result
       *[other] Results
    }
result-as-left = Conventional mass, after adjustment
after-adjustment = as left
before-adjustment = as found
column-nominal-mass = Nominal mass
column-mass-error = Error of the mass
see-mass = see its mass
force-explained = The force is *m*·*g*·(1&nbsp;−&nbsp;*ρ*<sub>a</sub>/*ρ*), with the customer's *g* and in air of density *ρ*<sub>a</sub>. Both count as exact. The nominal mass is the one that exerts the nominal force.
mass-explained = The mass *m* is the nominal mass plus its error. The conventional mass follows below.
in-si-units = The grey figures are the same in SI units. Any verdict rests on those.
column-number = No.
column-weight = Weight
column-error = Error of the<br>conventional mass
column-uncertainty = Uncertainty *U*
column-conformity = Conformity
column-as-found = Error as found
column-as-left = Error as left
column-conformity-as-found = Conformity<br>as found
column-conformity-as-left = Conformity<br>as left
errors-are-conventional = The errors are those of the conventional mass: as found before an adjustment, and as left.
conventional-mass = The conventional mass is the nominal value plus the error. It is the mass of a weight of density 8000&nbsp;kg/m³ that balances this one at 20&nbsp;°C in air of density *ρ*<sub>0</sub>&nbsp;=&nbsp;{ $air }&nbsp;kg/m³.
coverage = *U* is the standard uncertainty times the coverage factor *k*, for a coverage probability of about 95&nbsp;% (JCGM&nbsp;100).
coverage-of-two = *U* is the standard uncertainty times the coverage factor *k*&nbsp;=&nbsp;2, for a coverage probability of about 95&nbsp;% (JCGM&nbsp;100).
unconfirmed = Monte Carlo sampling does not confirm this.
unconfirmed-for = Monte Carlo sampling does not confirm this for { $ids }.
see-annex = See Annex&nbsp;{ $letter }.
no-later-changes = *U* does not include changes of the weight after its calibration.
at-cmc = Where it would be lower than the laboratory's calibration and measurement capability, that is stated instead.
none-adjusted = { $count ->
        [one] The weight was not adjusted.
       *[other] No weight was adjusted.
    }
none-calibrated-adjusted = None of the calibrated weights was adjusted.
adjustment-unrecorded = { $count ->
        [one] Whether the weight was adjusted is not recorded.
       *[other] Whether any weight was adjusted is not recorded.
    }
not-adjusted = Not adjusted: { $ids }.
adjustment-unrecorded-for = It is not recorded whether these were adjusted: { $ids }.
others-unrecorded = Adjusted: { $ids }. Whether any other weight was adjusted is not recorded.
only-these-adjusted = Of the calibrated weights, only these were adjusted: { $ids }.
as-found-stated = The value as found of { $ids } does not come from the weighings of this calibration.
mpe = MPE is the maximum permissible error of the class in { $standards }.
mpe-of-customer = For a weight with no class, MPE is the tolerance that the customer has given.
rule-less-u = A weight conforms if |error|&nbsp;≤&nbsp;MPE&nbsp;−&nbsp;*U*.
rule-share = For { $grades } it also needs *U*&nbsp;≤&nbsp;{ $part ->
        [1] MPE
       *[other] { $part }·MPE
    }/{ $of }.
rule-r111 = A weight conforms if |error|&nbsp;≤&nbsp;MPE&nbsp;−&nbsp;*U* and *U*&nbsp;≤&nbsp;MPE/3 (OIML&nbsp;R&nbsp;111-1, 5.2 and 5.3).
rule-simple = A weight conforms if |error|&nbsp;≤&nbsp;MPE (simple acceptance, ILAC&nbsp;G8). Near that limit, the risk of a false acceptance is up to 50&nbsp;%.
rule-guard-band = A weight conforms if |error|&nbsp;≤&nbsp;MPE&nbsp;−&nbsp;*w*, with the guard band *w*&nbsp;=&nbsp;{ $band }&nbsp;*U* (ILAC&nbsp;G8).
rule-non-binary = Up to the MPE it is a conditional pass, and up to MPE&nbsp;+&nbsp;*w* a conditional fail.
properties-count = Its density and magnetism, where they are on record, must also be within the limits of the class.
mass-only = This statement concerns the conventional mass only.
not-shown-means = "Not shown" means that the error is small enough, but *U* is too large to show conformity.
not-shown-because = Conformity of { $id } is not shown, because of its { $grounds }.
fails-because = { $id } does not conform, because of its { $grounds }.
density-with-u = Density of { $weights }: { $density }&nbsp;kg/m³, with *U*&nbsp;=&nbsp;{ $expanded }&nbsp;kg/m³ (*k*&nbsp;=&nbsp;2).
density-exact = Density of { $weights }: { $density }&nbsp;kg/m³, with no uncertainty on record.
density-measured = It was measured.
density-estimated = It is assumed, not measured.
density-customer = It was supplied by the customer, and it affects the results.
density-external = It was determined by an outside provider.
density-unrecorded = Its source is not recorded.
not-calibrated = Not calibrated
numbered = no.
column-reason = Reason
mass-and-volume = Mass, and volume at 20&nbsp;°C
column-density = Density *ρ*
column-source = Source
marked-customer = The volumes marked "customer" were supplied by the customer, and they affect the results.
marked-estimated = The volumes and densities marked "estimated" are assumed, not measured.
marked-external = The volumes marked "external" were determined by an outside provider.

## The method. $where is "some" if the comparisons differ in how their air is known

method = Method
own-method = The method is { $name }.
own-method-revision = The method is { $name }, revision { $revision }.
cycles-not-of-r111 = R&nbsp;111 does not describe { $cycles } cycles.
stabilised-on = The thermal stabilisation began on { $date }.
stabilised-at = The thermal stabilisation began on { $date } { $time }.
cleaning = Cleaning:
compared = { $count ->
        [one] The weight was
       *[other] The weights were
    } compared with the reference { $references ->
        [one] weight
       *[other] weights
    } below.
compared-indirectly = { $count ->
        [one] The weight was
       *[other] The weights were
    } compared with the reference { $references ->
        [one] weight
       *[other] weights
    } below, directly or through other weights.
by-substitution = The weighings were by substitution, in { $cycles } cycles.
some-by-substitution = Some weighings were by substitution, in { $cycles } cycles. For the others, the differences are on record, but not the kind of cycle.
cycles-unrecorded = The differences are on record, but not the kind of cycle.
follows-r111 = The evaluation follows OIML&nbsp;R&nbsp;111-1:2004, Annex&nbsp;C.
follows-r111-apart = The evaluation follows OIML&nbsp;R&nbsp;111-1:2004, Annex&nbsp;C, apart from the failed checks above.
least-squares = The comparisons were solved together by weighted least squares.
air-by-formula = { $where ->
        [some] In some comparisons, air
       *[all] Air
    } buoyancy was corrected with the air density from the formula { $formulas }.
air-stated = { $where ->
        [some] In some comparisons, air
       *[all] Air
    } buoyancy was corrected with an air density that is on record as a figure.
air-direct = { $where ->
        [some] In some comparisons, air
       *[all] Air
    } buoyancy was corrected with a directly measured air density ({ $methods }).
air-by-altitude = { $where ->
        [some] In some comparisons, air
       *[all] Air
    } buoyancy was corrected with the mean air density at the altitude of the place, not with a measured one.
air-uncorrected = { $where ->
        [some] In some comparisons, air
       *[all] Air
    } buoyancy was not corrected. An allowance for that is part of the uncertainty.
heights-corrected = Where the heights of the centres of mass are on record, their difference was corrected for.
ambient-conditions = Ambient conditions
extremes = These are the lowest and the highest values on record for the weighings.
partly-on-record = On record for some weighings only: { $names }.
lowest = lowest
highest = highest

## Traceability and authorisation

traceability = Traceability
traceable-to-si = The results are traceable to the SI through the { $references ->
        [one] certificate of the reference weight
       *[other] certificates of the reference weights
    } below.
volume-from = Certificate { $number } gives the volume of { $weights }.
traceable = The results are traceable through the { $references ->
        [one] certificate of the reference weight
       *[other] certificates of the reference weights
    } below.
not-traceable = These standards and instruments were used. Traceability is not shown, as no valid certificate is on record for { $ids }.
air-not-traceable = For the air, no valid certificate is on record for { $ids }.
column-reference = Reference weight
column-references = Reference weights
column-quantity = Quantity
column-value = Value
tare = tare
by-class = nominal, within its class
column-instrument = Instrument
column-use = Use
column-performance = Performance
percent-of-reading = { $percent }&nbsp;% of reading
notes = Notes
authorisation = Authorisation
calibrated-by = Calibrated by
authorised-by = Authorised by
on-date = on { $date }
not-authorised = No one: this draft has no number and has not been issued.
sealed = This PDF file is sealed, and holds the Digital Calibration Certificate. The command "ponderal verify" shows whether any byte of it has changed. A printout is a copy.
sealed-with-data = This PDF file is sealed, and holds the Digital Calibration Certificate and the raw data. The command "ponderal verify" shows whether any byte of it has changed. A printout is a copy.
public-key = Public key
end = End of the certificate

## The annexes

annex-errors = Annex { $letter }: The errors within their limits
errors-plotted = The plot shows the error of each weight that has an MPE, with its *U*. The numbers are those of the results. An adjusted weight is shown as left.
annex-budget = Annex { $letter }: Uncertainty budget
budget-parts = The standard uncertainty *u*<sub>c</sub> of the conventional mass has four parts (R&nbsp;111, C.6): the weighing *u*<sub>w</sub>, the reference *u*<sub>ref</sub>, air buoyancy *u*<sub>b</sub> and the comparator *u*<sub>ba</sub>. A negative figure is a covariance that lowers the variance. *ν* is the degrees of freedom.
monte-carlo = The same model was sampled in { $trials } trials (JCGM&nbsp;101). The table gives the shortest interval of { $probability } for the error, and whether it confirms the first-order one.
column-mean = Mean
column-from = From
column-to = To
column-first-order-from = First order from
column-confirmed = Confirmed
largest-inputs = The largest inputs
column-shares = Inputs, with their shares of the variance
inputs-of = Inputs of { $id }
column-input = Input
column-estimate = Estimate
column-unit = Unit
column-distribution = Distribution
column-sensitivity = Sensitivity<br>mg/unit
column-contribution = Contribution
column-share = Share
annex-weighings = Annex { $letter }: Weighings
difference-of-mass = The difference of mass, b&nbsp;−&nbsp;a, is the indicated difference times (1&nbsp;−&nbsp;*ρ*<sub>a</sub>/8000&nbsp;kg/m³), plus the buoyancy: the air density *ρ*<sub>a</sub> times the difference of the volumes.
air-taken-as-conventional = Where buoyancy is not corrected, *ρ*<sub>a</sub> is taken as *ρ*<sub>0</sub>.
scaled-by-sensitivity = Where a comparator's sensitivity was measured, the indicated difference is scaled by it.
height-added = Any correction for height is added.
s-of-cycles = *s* is the standard deviation of the cycles.
column-side = Side { $side }
column-cycles = Cycles
column-mean-difference = Mean difference
column-residual = Residual<br>in its *u*
stated = stated
fit = The fit has *χ*²&nbsp;=&nbsp;{ $chi } with { $dof } { $dof ->
        [one] degree
       *[other] degrees
    } of freedom, and a Birge ratio of { $birge }.
circular-run = { $count ->
        [one] Comparison
       *[other] Comparisons
    } { $numbers }: circular weighing, drift of order { $order }, *s*&nbsp;=&nbsp;{ $s }&nbsp;mg with { $dof } degrees of freedom.
statistical-control = Statistical control
column-controlled = Comparator or check standard
column-test = Test
column-observed = Observed
column-expected = Expected
column-statistic = Statistic
column-limit = Limit
column-in-control = In control
up-to-load = { $id } up to { $load }
cycles-kept = The single cycles are in the laboratory's records.
recorded-cycles-kept = The single cycles, where they were recorded, are in the laboratory's records.
cycles-of = Cycles of comparison { $number }: { $b } against { $a }
stated-difference-of = Stated difference of comparison { $number }: { $b } against { $a }
annex-remarks = Annex { $letter }: Assumptions and remarks
failed = Failed.
warning = Warning.
for-subject = For { $subject }:
computed-with = Computed with Ponderal { $version }.

## Charts

chart-share = Share of the variance (%)
chart-monte-carlo = { $percent } % by Monte Carlo
chart-first-order = first order
chart-trials = Share of the trials (%)
chart-error = Error of the conventional mass (mg)
chart-error-judged = Error (% of the MPE)
chart-error-share = Error of the conventional mass (% of the MPE)
chart-order = Weight, in the order of the results
chart-reading = Reading (hPa)
chart-correction = Correction (hPa)

## A barometer. $kind is "gauge" for a dead-weight gauge

object-barometer = <b>Barometer</b>, with a resolution of { $resolution }&nbsp;hPa
reading-plus-correction = The pressure at the barometer's height is its reading plus the correction.
barometer-not-adjusted = The barometer was not adjusted.
barometer-adjusted = The barometer was adjusted before these readings. Its corrections before that are not recorded.
barometer-adjustment-unrecorded = Whether the barometer was adjusted is not recorded.
column-pressure = Pressure
column-reading = Reading
barometer-columns = *U* is the standard uncertainty of the correction times the coverage factor *k*, for a coverage probability of about 95&nbsp;% (JCGM&nbsp;100). The repeatability is the standard deviation of one reading. The hysteresis is the correction with rising pressure less that with falling pressure.
use-on-site = Use on site
on-site-uncertainty = A corrected reading on site has *U*&nbsp;=&nbsp;{ $expanded }&nbsp;hPa (*k*&nbsp;=&nbsp;2).
on-site-tested = A corrected reading on site has *U*&nbsp;=&nbsp;{ $expanded }&nbsp;hPa (*k*&nbsp;=&nbsp;2), tested from { $temperatures }&nbsp;°C.
on-site-includes = Annex&nbsp;{ $letter } lists what that includes.
method-and-traceability = Method and traceability
compared-with-standard = The barometer was compared with the { $kind ->
        [gauge] dead-weight gauge
       *[other] working standard
    } { $standard }.
compared-both-ways = The barometer was compared with the { $kind ->
        [gauge] dead-weight gauge
       *[other] working standard
    } { $standard }, with rising and falling pressure.
values-from = Its values come from certificate { $number }.
values-from-issuer = Its values come from certificate { $number } of { $issuer }.
standard-not-traceable = Traceability is not shown, as no certificate is on record for it.
column-at = At { $pressure }&nbsp;hPa
column-on-site = On site

## What an amendment has changed

change-of-value = { $what }: was { $before }; is now { $now }.
change-corrected = { $what }: corrected.
change-added = { $what }: added.
change-gone = { $what }: no longer given.
change-of-item = { $name } of { $id }
change-of-the-box = { $name } of the box
change-point = Point { $number }
change-rule = { $name }, with a guard band of { $band }
change-corrections = corrections of { $span }
change-at = { $correction } at { $reading }

## The lines of a budget

input-of = { $name } of { $id }
input-less-nominal = { $name } of { $id }, less nominal
input-of-comparison = { $name }, comparison { $number }
input-from-comparison = { $name } from comparison { $number }
input-of-the-air = { $name }, { $what }
input-relative = { $name } (relative)
input-sensor = sensor { $id }
input-formula = formula { $name }
input-altitude = air density, from the altitude
input-co2 = CO₂, not measured
input-psychrometer = psychrometer's coefficient
input-between-days = between days, { $load }
input-height = height of { $id }
input-magnetism = magnetism of { $id }
input-buoyancy = buoyancy of { $id }, not corrected
input-one-calibration = covariance of references from one calibration
input-correlation = correlation of { $ids }
input-value-and-volume = covariance of the value and volume of { $id }
input-shared-scatter = scatter of readings that comparisons share
input-shared-errors = comparator's errors that comparisons share
input-smaller-terms = { $count } smaller terms

## What a remark is about

all-weighings = all weighings
all-weights = all calibrated weights
other-weights = the other weights
all-references = all reference weights
against = { $b } against { $a }
sides-with-number = { $sides } (comparison { $number })

## Remarks on a check that has no phrase of its own

remark-in-english = { $finding }
remark-passed = The check was passed.
remark-doubt = A check of the laboratory's has raised a doubt.
remark-not-met = A requirement of the laboratory's checks is not met.

## Remarks on a result

remark-zero = The uncertainty is zero, because every input is exact.
remark-coverage = Much of the uncertainty is estimated from few values, so k = { $k }, from Student's t with { $dof } effective degrees of freedom.
remark-second-order = The product of the uncertainties of air density and volume raises u from { $first } mg to { $second } mg.
remark-no-class = No class is given, so conformity is not judged.
remark-no-mpe = Class { $class } has no weight of { $nominal }, so conformity is not judged.
grade-class = class { $class }
grade-customer = the customer's tolerance
share-third = a third of the MPE
share-part = { $fraction } of the MPE
share-whole = the MPE
remark-large-u = U = { $expanded } is more than { $share } of { $grade }, { $limit }.
remark-large-cmc = U = { $expanded } is more than { $share } of { $grade }, { $limit }. It is the laboratory's CMC.
remark-large-term = U = { $expanded } is more than { $share } of { $grade }, { $limit }. The largest term is: { $term }.
remark-fails = Does not conform to { $grade }: the error of { $error } is beyond the acceptance limit of { $acceptance }, with an MPE of { $limit }.
remark-fails-by = Does not conform to { $grade }, because of its { $grounds }.
remark-not-shown = Conformity to { $grade } is not shown, because U is too large.
remark-not-shown-by = Conformity to { $grade } is not shown, because of its { $grounds }.
remark-conditional = A { $verdict } for { $grade }: the error of { $error } is within the guard band around the MPE of { $limit }.
remark-no-cmc = The laboratory has no CMC for { $nominal }, so this weight is outside its scope.
remark-raised-to-cmc = U is raised from { $own } mg to the laboratory's CMC of { $cmc } mg.
remark-implausible = The error of { $error } is { $distance }.
times-the-mpe = { $times } times the MPE
share-of-nominal = { $share } % of the nominal value
remark-monte-carlo = Monte Carlo gives { $low } to { $high } mg, which does not confirm the first-order interval, { $from } to { $to } mg. The certificate states the first-order U.
remark-no-variance = An input has two degrees of freedom or fewer, so its t distribution has no finite variance, and Monte Carlo gives no u. The interval still holds.

## Remarks on the weights

remark-material = The density is taken from R 111's table for { $material }: { $density } kg/m³ with U = { $expanded } kg/m³.
remark-no-density = No density is given, so it is taken as exactly 8000 kg/m³.
remark-stabilisation = It had { $hours } h to stabilise, and the laboratory asks for { $asked } h.
remark-stabilisation-unknown = The start of its thermal stabilisation is not on record, and the laboratory asks for { $asked } h.
remark-exact-volume = Its volume has no uncertainty and counts as exact.
remark-exact-density = Its density has no uncertainty and counts as exact.
remark-expansion = No expansion is given, so that of stainless steel is taken: { $expansion }e-6 /K.
remark-linear-expansion = An expansion of { $expansion }e-6 /K looks like a linear coefficient. The cubic one is needed, which is three times as large.
remark-density-unknown = The density is not given, so its limits are not checked.
remark-density-outside = The { $name } of { $value } kg/m³ is outside the limits of class { $class }, { $limits }.
remark-density-near = The { $name } of { $value } kg/m³ is within the limits of class { $class }, { $limits }, but its U of { $expanded } kg/m³ reaches beyond them.
remark-density-in-doubt = The { $name } of { $value } kg/m³ is outside the limits of class { $class }, { $limits }, but its U of { $expanded } kg/m³ reaches inside them.
or-more = { $least } or more
remark-magnetism-outside = The { $name } of { $value } is outside the limit of class { $class }, { $limit }.
remark-magnetic-forces = { $finding } Magnetic forces may have affected its weighing.
remark-thin-air = The air is as thin as above { $metres } m. There R 111 asks for a known density for class { $class }, not a tabulated one.

## Remarks on the references and instruments

remark-class-only = It is known by its class alone: the nominal value, with u = MPE/√3.
remark-exact-reference = Its value has no uncertainty and counts as exact.
remark-no-instability = No instability is given, so it is taken as unchanged since its calibration.
remark-history = Its instability is taken as ±{ $width } mg, from the largest change between its { $count } calibrations.
remark-calibration-air = No air density at its own calibration is given, so its value is taken as independent of its volume.
remark-reference-dof = Its certificate's k = { $k } suggests about { $dof } { $dof ->
        [one] degree
       *[other] degrees
    } of freedom, but none are given, so its uncertainty is taken as well known.
remark-correlated-references = These references are used together, so their errors are taken as fully correlated and their uncertainties add.
remark-independent-references = The references are taken as independent of each other.
remark-other-references = References that are not used together, and do not come from one calibration here, are taken as independent of each other.
remark-reference-no-class = No class of R 111 is given for the reference { $ids }, so only its uncertainty is judged.
remark-reference-finest = The reference { $ids } is of class { $coarsest }, the finest there is, so only its uncertainty is judged.
remark-reference-same = The reference { $ids } is of class { $coarsest }, the same as this weight. R 111 normally asks for a finer class.
remark-reference-coarser = The reference { $ids } is of class { $coarsest }, coarser than { $class }. R 111 asks for a finer class.
remark-reference-limits = The class of the reference { $ids } is no finer than this weight's.
remark-reference-error = Its conventional mass has an error of { $error } mg, beyond the MPE of its class, { $mpe } mg.
remark-reference-disagrees = Against the other references it is { $distance } mg from its own value, with u = { $u } mg. One of them has changed, or is mistyped.
its-calibration = Its calibration
its-certificate = Its certificate { $number }
remark-replaced = { $it } is replaced by { $by }.
remark-withdrawn = { $it } is withdrawn.
remark-later = { $it } is of { $date }, after this calibration of { $day }.
remark-expired = { $it } expired on { $due }, before this calibration of { $day }.
remark-expired-during = { $it } expired on { $due }, before this calibration ended on { $day }.
remark-no-due-date = { $it } has no due date, so its age is not checked.
remark-comparator = No error of { $effects } is given, so none is counted.
remark-capacity = A load of { $load } is beyond its capacity.
remark-pooled-dof = The pooled s has no degrees of freedom given, so it is taken as well known.
remark-pooled-history = Its pooled s of { $s } mg comes from { $count } earlier { $count ->
        [one] certificate
       *[other] certificates
    }.
remark-sensor-range = The reading of { $reading } { $unit } is outside its calibrated range, { $first } to { $last } { $unit }.
remark-sensor-corrected = Its calibration's corrections are added to its readings.

## Remarks on the weighings

remark-uncorrected = Buoyancy is not corrected; u = { $u } mg stands for it.
remark-buoyancy-allowance = Buoyancy is not corrected, and the allowance for that may be too small.
remark-no-temperature = No temperature is given, so the volumes are taken at 20 °C.
remark-days = The variation between days is counted once for the weighings that are taken as one day's.
remark-no-comparator = No comparator is named, so the stated uncertainty must include the comparator's.
remark-range = s is estimated from the range of the cycles, as R 111 allows for classes F2 and M.
remark-one-cycle = The stated difference counts as one cycle with the comparator's pooled s.
remark-gravity-gradient = Gravity is taken to fall with height as in free air, by { $gradient }e-6 /s².
remark-heights = Not every centre of mass has its height on record, so the sides are taken as equally high.
remark-unequal = The sides differ by { $difference } mg in nominal value, so the result relies on the comparator's scale over that range.
remark-cycles = { $count } { $kind } { $count ->
        [one] cycle
       *[other] cycles
    }; class { $class } needs at least { $fewest }.
remark-cycles-of-unstated-kind = { $count } { $count ->
        [one] cycle
       *[other] cycles
    } of an unstated kind; class { $class } needs { $abba } of ABBA or { $aba } of ABA.
remark-cycles-unknown = The number of cycles behind the stated difference is not given, so it is not checked.
remark-own-cycles = { $count } { $count ->
        [one] cycle
       *[other] cycles
    }; the laboratory asks for at least { $fewest } in class { $class }.
remark-own-cycles-unknown = The number of cycles is not given, and the laboratory asks for at least { $fewest } in class { $class }.
remark-sample-size = s comes from only { $count } cycles. For class { $class }, R 111 asks for { $fewest } or for a pooled s.
remark-no-scatter = The cycles agree exactly, so s says nothing about the comparator's scatter.
remark-double-substitution = Double substitution is not one of R 111's cycles. It counts as ABBA.
remark-cycle-with-drift = The cycle { $kind } does not remove the comparator's drift, and is not one of R 111's. It counts as ABA.
remark-rounds = { $rounds } rounds of { $groups } groups; { $usual } are usual.
remark-drift = The drift is taken as a polynomial of order { $order }.
remark-drift-chosen = The drift is taken as a polynomial of order { $order }, chosen for the least s, which makes s a little too small.
remark-many-tests = { $tests } test weights are in one cycle, and R 111 allows { $most }.
remark-exchanger = For class { $class }, R 111 allows AB1..BnA only with an enclosed automatic weight exchanger.
remark-drift-matters = The comparator's drift is large enough to bear on the result.
remark-excluded = Cycle { $cycle } is excluded: { $reason }.
remark-a-cycle-excluded = A cycle is excluded.
remark-outlier = A cycle stands out from the others. It is in the result.
remark-not-as-planned = The number of cycles is not the one that was planned.
remark-cycle-in-doubt = A cycle is in doubt.
remark-order = The order in which some readings were taken is in doubt.
remark-pattern = It is in doubt which load some readings belong to.
remark-slip = A cycle contradicts itself or the other cycles. It is in the result.
remark-times = The date or time of some readings is in doubt.
remark-unit = The unit of the readings is in doubt.
remark-reading-in-doubt = A reading is in doubt.

## Remarks on the design and on statistical control

fit-figures = χ² = { $chi } with { $dof } { $dof ->
        [one] degree
       *[other] degrees
    } of freedom, a Birge ratio of { $birge }
remark-fit = The data disagree: { $figures }. The design cannot tell where the fault is.
remark-fit-suspect = The data disagree: { $figures }. Most likely at fault is { $suspect }.
remark-fit-suspects = The data disagree: { $figures }. The design cannot tell whether { $suspects } is at fault.
value-of = the value of { $id }
comparison-with-sides = comparison { $number } ({ $b } against { $a })
remark-unchecked = No other weighing checks comparison { $numbers }, so a blunder there would not show.
remark-no-accepted-value = It has no accepted value, and too short a history, so it is not tested.
remark-untestable = It cannot be tested: its values have no scatter, or its accepted mass has no density beside it.
test-within = { $test } = { $statistic }, within the limit of { $limit }
test-beyond = { $test } = { $statistic }, beyond the limit of { $limit }
remark-f-test = s = { $observed } mg against the pooled { $expected } mg: { $outcome }.
remark-f-test-up-to = s = { $observed } mg against the pooled { $expected } mg for loads up to { $load }: { $outcome }.
remark-t-test = It is { $distance } mg from { $against }: { $outcome }.
accepted-value = its accepted value
mean-of-history = the mean of { $count } earlier values
mean-of-few = the mean of only { $count } earlier values

## Remarks on the air

remark-condition-unknown = No { $name } is given, so the limits of class { $class } are not checked.
remark-condition-outside = The { $name }, { $found } { $unit }, is outside the { $limits } { $unit } of class { $class }.
remark-read-once = The { $name } was read once, so its change is not checked; class { $class } allows { $allowed }.
remark-condition-changed = The { $name } changed by { $found }; class { $class } allows { $allowed }.
in-hours = { $change } { $unit } in { $hours } h
at-most = up to { $changes }
in-unknown-time = { $change }, in an unknown time
remark-air-not-measured = Class { $class } needs measured air, but its density comes from the altitude.
remark-altitude = No measured air density is used. At an altitude of { $metres } m it is taken as { $density } ± { $width } kg/m³.
remark-unusual-pressure = The pressure is far from the { $usual } hPa that is usual at this altitude.
remark-exact-determination = No input of the { $method } has an uncertainty, so the air density counts as exact.
remark-exact-air-density = The air density has no uncertainty, so it counts as exact.
remark-no-sensor = The { $name } has no sensor, so it counts as exact.
remark-co2 = No CO₂ is given, so it is taken as { $value } ppm with u = { $u } ppm.
remark-psychrometer = The psychrometer's coefficient is taken as exactly { $value } /K.
remark-formula-range = The air is outside the range of the formula { $formula }: { $limits }. The formula's uncertainty may be larger than the budget has it.
humidity-below = humidity below { $limit } %
density-by-method = { $density } kg/m³ ({ $method })
remark-air-agrees = The air density of { $used }, which the result uses, agrees with { $other }. The difference has u = { $u } kg/m³.
remark-air-disagrees = The air density of { $used }, which the result uses, does not agree with { $other }. The difference has u = { $u } kg/m³.
remark-shared-air = Several comparisons state the { $quantities }. The values are taken to come from the same instruments, so their errors do not average out.
remark-independent-air = Several comparisons state the { $quantities }. The values are taken to come from different instruments, so their errors are independent.
remark-log-interval = The air was logged at long intervals, and is interpolated between them.
remark-log = The record of the air has gaps or doubtful values.

## Remarks on a barometer

remark-step-unrecorded = The { $step } is not recorded.
remark-step-off = The { $step } is off by { $off } Pa, and the limit is { $limit } Pa.
remark-warm-up = The { $step } took { $hours } h, and needs { $needed } h.
remark-few-weights = The dynamometer was checked with { $count } of the { $needed } weights { $when }.
remark-pressure-cycles = Every point was passed in { $count } { $count ->
        [one] cycle
       *[other] cycles
    }, rising and falling, in steps of up to { $step } % of the range. The method has { $needed }, in steps of 10 %.
remark-wide-point = The pressures from { $least } to { $most } hPa are taken as one point.
remark-outlying-reading = The reading { $reading } hPa stands out from its point by { $off } hPa. It is used.
remark-implausible-reading = A reading is off by { $off } hPa.
remark-exact-standard = The reference has no uncertainty.
remark-no-height = No height is given, so both instruments are taken as equally high.
remark-gas = The gas in the line is taken as air of { $density } kg/m³ at every pressure.
remark-site-lacks = The uncertainty on site lacks { $what }.
remark-one-humidity = The humidity test has one humidity only within { $within } K of { $celsius } °C, so those readings are not used.

## Terms: verdicts and their grounds

word-conforms = conforms
word-does-not-conform = does not conform
word-conditional-pass = conditional pass
word-conditional-fail = conditional fail
word-not-shown = not shown
word-not-judged = not judged
word-error = error
word-density = density
word-magnetism = magnetism
word-density-and-magnetism = density and magnetism
word-error-and-density = error and density
word-error-and-magnetism = error and magnetism
word-error-density-and-magnetism = error, density and magnetism
word-uncertainty-and-density = uncertainty and density
word-mpe = MPE
word-simple = simple
word-guard-band = guard-band
word-non-binary = non-binary

## Terms: weights

word-mass = mass
word-force = force
word-conventional-mass = conventional mass
word-nominal-value = nominal value
word-class = class
word-serial-number = serial number
word-volume = volume
word-assumed-density = assumed density
word-magnetic-susceptibility = magnetic susceptibility
word-magnetic-polarisation = magnetic polarisation
word-measured = measured
word-estimated = estimated
word-customer = customer
word-external = external
word-not-recorded = not recorded
word-platinum = platinum
word-nickel-silver = nickel silver
word-brass = brass
word-stainless-steel = stainless steel
word-carbon-steel = carbon steel
word-iron = iron
word-cast-iron-white = cast iron (white)
word-cast-iron-grey = cast iron (grey)
word-aluminium = aluminium

## Terms: the air

word-temperature = temperature
word-pressure = pressure
word-humidity = humidity
word-dew-point = dew point
word-wet-bulb = wet bulb
word-co2 = CO₂
word-air-density = air density
word-air-density-from-the-altitude = air density from the altitude
word-measured-air-density = measured air density
word-as-stated = as stated
word-variation = variation
word-altitude = altitude
word-standard-atmosphere = standard atmosphere
word-refractometer = refractometer
word-refractivity = refractivity
word-specific-refraction = specific refraction
word-frequency-in-vacuum = frequency in vacuum
word-frequency-in-air = frequency in air
word-buoyancy-artefacts = buoyancy artefacts
word-artefacts-difference-in-vacuum = artefacts' difference in vacuum
word-artefacts-difference-in-air = artefacts' difference in air
word-artefacts-difference-of-volume = artefacts' difference of volume
word-artefacts-difference-of-area = artefacts' difference of area
word-adsorption = adsorption

## Terms: weighings and budgets

word-comparator = comparator
word-certificate = certificate
word-circular = circular
word-double-substitution = double-substitution
word-single-substitution = single-substitution
word-cycle = cycle
word-time = time
word-indicated = indicated
word-buoyancy = buoyancy
word-difference = difference
word-mass-difference = mass difference
word-readability = readability
word-resolution = resolution
word-eccentricity = eccentricity
word-sensitivity = sensitivity
word-sensitivity-weight = sensitivity weight
word-sensitivity-indication = sensitivity indication
word-instability = instability
word-expansion = expansion
word-gravity-gradient = gravity gradient
word-buoyancy-not-corrected = buoyancy, not corrected
word-second-order-buoyancy-term = second-order buoyancy term
word-all-other-terms = all other terms
word-normal = normal
word-rectangular = rectangular
word-triangular = triangular
word-the-air = the air
word-the-design = the design
word-the-references = the references
word-the-measurement-data = the measurement data

## Terms: barometers

word-correction = correction
word-repeatability = repeatability
word-hysteresis = hysteresis
word-reference = reference
word-resolution-of-the-reference = resolution of the reference
word-change-of-the-gauges-zero = change of the gauge's zero
word-difference-of-height = difference of height
word-calibration = calibration
word-drift = drift
word-converter = converter
word-warm-up = warm-up
word-second-warm-up = second warm-up
word-before-the-calibration = before the calibration
word-after-the-calibration = after the calibration
word-linearity-before-the-calibration = linearity before the calibration
word-linearity-after-the-calibration = linearity after the calibration
word-zero-before-the-calibration = zero before the calibration
word-zero-after-the-calibration = zero after the calibration
word-dynamometer-before-the-calibration = dynamometer before the calibration
word-dynamometer-after-the-calibration = dynamometer after the calibration
word-a-test-at-several-temperatures = a test at several temperatures
word-a-test-at-several-humidities = a test at several humidities
word-the-drift = the drift

## Terms: amendments

word-adjustment = adjustment
word-made = made
word-none = none
word-condition = condition
word-cleaning = cleaning
word-method = method
word-start-of-stabilisation = start of stabilisation
word-volume-certificate = volume certificate
word-coverage-factor = coverage factor
word-date-of-calibration = date of calibration
word-date-of-receipt = date of receipt
word-decision-rule = decision rule
word-description = description
word-last-day-of-calibration = last day of calibration
word-manufacturer = manufacturer
word-name = name
word-value = value
word-next-calibration = next calibration
word-notes = notes
word-omission = omission
word-operator = operator
word-order-number = order number
word-place-of-calibration = place of calibration
word-result = result
word-result-as-found = result as found
word-uncertainty-on-site = uncertainty on site
