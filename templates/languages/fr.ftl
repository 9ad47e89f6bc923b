# The wording of a certificate in French. docs/languages.md says how to change a phrase, or to add a language.
# This translation was made by a language model. No native speaker has read it.

## Figures, dates and lists

decimal-mark = ,
date-form = { $day }/{ $month }/{ $year }
list-and = { $first } et { $last }
list-or = { $first } ou { $last }
one-and-next = { $first }; { $next }
range = { $least } à { $most }
with-unit = { $value } { $unit }
with-grounds = { $verdict } ({ $grounds })
yes = oui
no = non

## On every page

mark-draft = PROJET
mark-draft-notice = PROJET&nbsp;: ce certificat n'est pas valable
mark-example = EXEMPLE
mark-example-notice = EXEMPLE&nbsp;: ne provient d'aucun laboratoire réel
running-title = Certificat d'étalonnage { $number }
running-draft = Certificat d'étalonnage (projet)
page = page <page> sur <pages>
footer = Les résultats ne se rapportent qu'aux objets étalonnés. Ce certificat ne peut être reproduit qu'en entier, sauf accord écrit du laboratoire.

## The first page

title = Certificat d'étalonnage
amendment = <b>Amendement.</b> Ce certificat annule et remplace le certificat { $number }. Motif&nbsp;: { $reason }
nothing-changed = Aucun résultat n'a changé.
simulated = <b>Données simulées.</b> Tout ou partie des données de ce certificat n'a pas été mesuré.
deviation = Écart à la méthode
failed-checks = Ces contrôles ont échoué&nbsp;:
failed-check = { $subject }&nbsp;: { $finding }
number = Numéro du certificat
object = Objet
object-one = Poids de { $nominal }
object-batch = { $count } poids de { $nominal }
object-several = { $count } poids, de { $from } à { $to }
object-set = Série de { $count } poids, de { $from } à { $to }
object-part-of-set = Série de poids, dont { $count } ont été étalonnés, de { $from } à { $to }
of-class = classe { $class }
submitted-as-class = classe déclarée { $class }
identification = Identification
manufacturer = Fabricant
condition = État
box = Coffret
box-manufacturer = Fabricant&nbsp;:
box-serial = Numéro de série&nbsp;:
customer = Client
order = Numéro de commande
received = Date de réception
calibrated = Date d'étalonnage
weighed-on = avec des pesées du { $day }
weighed-from = avec des pesées du { $first } au { $last }
issued = Date d'émission
next-calibration = Prochain étalonnage
as-requested = à la demande du client
place = Lieu d'étalonnage
on-site = Site du client
on-site-at = Site du client&nbsp;: { $place }
in-laboratory = Le laboratoire
in-laboratory-above = Le laboratoire, à l'adresse ci-dessus

## The results

results = { $count ->
        [one] Résultat
       *[other] Résultats
    }
result-as-left = Masse conventionnelle après ajustage
after-adjustment = après ajustage
before-adjustment = avant ajustage
column-nominal-mass = Masse nominale
column-mass-error = Erreur de la masse
see-mass = voir sa masse
force-explained = La force est *m*·*g*·(1&nbsp;−&nbsp;*ρ*<sub>a</sub>/*ρ*), avec le *g* du client et dans un air de masse volumique *ρ*<sub>a</sub>. Tous deux sont tenus pour exacts. La masse nominale est celle qui exerce la force nominale.
mass-explained = La masse *m* est la masse nominale plus son erreur. La masse conventionnelle suit ci-dessous.
in-si-units = Les chiffres en gris sont les mêmes valeurs en unités SI. Toute déclaration de conformité repose sur eux.
column-number = N°
column-weight = Poids
column-error = Erreur de la masse<br>conventionnelle
column-uncertainty = Incertitude *U*
column-conformity = Conformité
column-as-found = Erreur avant<br>ajustage
column-as-left = Erreur finale
column-conformity-as-found = Conformité<br>avant
column-conformity-as-left = Conformité<br>finale
errors-are-conventional = Les erreurs sont celles de la masse conventionnelle&nbsp;: avant un ajustage et à l'état final.
conventional-mass = La masse conventionnelle est la valeur nominale plus l'erreur. C'est la masse d'un poids de masse volumique 8000&nbsp;kg/m³ qui équilibre celui-ci à 20&nbsp;°C dans un air de masse volumique *ρ*<sub>0</sub>&nbsp;=&nbsp;{ $air }&nbsp;kg/m³.
coverage = *U* est l'incertitude-type multipliée par le facteur d'élargissement *k*, pour une probabilité de couverture d'environ 95&nbsp;% (JCGM&nbsp;100).
coverage-of-two = *U* est l'incertitude-type multipliée par le facteur d'élargissement *k*&nbsp;=&nbsp;2, pour une probabilité de couverture d'environ 95&nbsp;% (JCGM&nbsp;100).
unconfirmed = La simulation de Monte-Carlo ne le confirme pas.
unconfirmed-for = La simulation de Monte-Carlo ne le confirme pas pour { $ids }.
see-annex = Voir l'annexe&nbsp;{ $letter }.
no-later-changes = *U* n'inclut pas les variations du poids après son étalonnage.
at-cmc = Lorsqu'elle serait inférieure à l'aptitude en matière de mesures et d'étalonnages (CMC) du laboratoire, c'est celle-ci qui est indiquée.
none-adjusted = { $count ->
        [one] Le poids n'a pas été ajusté.
       *[other] Aucun poids n'a été ajusté.
    }
none-calibrated-adjusted = Aucun des poids étalonnés n'a été ajusté.
adjustment-unrecorded = { $count ->
        [one] Il n'est pas consigné si le poids a été ajusté.
       *[other] Il n'est pas consigné si un poids a été ajusté.
    }
not-adjusted = Sans ajustage&nbsp;: { $ids }.
adjustment-unrecorded-for = Il n'est pas consigné si ceux-ci ont été ajustés&nbsp;: { $ids }.
others-unrecorded = Avec ajustage&nbsp;: { $ids }. Il n'est pas consigné si un autre poids a été ajusté.
only-these-adjusted = Parmi les poids étalonnés, seuls ceux-ci ont été ajustés&nbsp;: { $ids }.
as-found-stated = La valeur avant ajustage de { $ids } ne provient pas des pesées de cet étalonnage.
mpe = L'EMT est l'erreur maximale tolérée de la classe selon { $standards }.
mpe-of-customer = Pour un poids sans classe, l'EMT est la tolérance indiquée par le client.
rule-less-u = Un poids est conforme si |erreur|&nbsp;≤&nbsp;EMT&nbsp;−&nbsp;*U*.
rule-share = Pour { $grades }, il faut en outre *U*&nbsp;≤&nbsp;{ $part ->
        [1] EMT
       *[other] { $part }·EMT
    }/{ $of }.
rule-r111 = Un poids est conforme si |erreur|&nbsp;≤&nbsp;EMT&nbsp;−&nbsp;*U* et *U*&nbsp;≤&nbsp;EMT/3 (OIML&nbsp;R&nbsp;111-1, 5.2 et 5.3).
rule-simple = Un poids est conforme si |erreur|&nbsp;≤&nbsp;EMT (acceptation simple, ILAC&nbsp;G8). Près de cette limite, le risque d'acceptation à tort atteint 50&nbsp;%.
rule-guard-band = Un poids est conforme si |erreur|&nbsp;≤&nbsp;EMT&nbsp;−&nbsp;*w*, avec la bande de garde *w*&nbsp;=&nbsp;{ $band }&nbsp;*U* (ILAC&nbsp;G8).
rule-non-binary = Jusqu'à l'EMT, il est conforme sous condition, et jusqu'à EMT&nbsp;+&nbsp;*w*, non conforme sous condition.
properties-count = Sa masse volumique et son magnétisme, s'ils sont consignés, doivent aussi respecter les limites de la classe.
mass-only = Cette déclaration ne porte que sur la masse conventionnelle.
not-shown-means = «&nbsp;Non démontrée&nbsp;» signifie que l'erreur est assez faible, mais que *U* est trop grande pour démontrer la conformité.
not-shown-because = La conformité de { $id } n'est pas démontrée. Motif&nbsp;: { $grounds }.
fails-because = { $id } n'est pas conforme. Motif&nbsp;: { $grounds }.
density-with-u = Masse volumique pour { $weights }&nbsp;: { $density }&nbsp;kg/m³, avec *U*&nbsp;=&nbsp;{ $expanded }&nbsp;kg/m³ (*k*&nbsp;=&nbsp;2).
density-exact = Masse volumique pour { $weights }&nbsp;: { $density }&nbsp;kg/m³, sans incertitude consignée.
density-measured = Elle a été mesurée.
density-estimated = Elle est supposée, et non mesurée.
density-customer = Elle a été fournie par le client et influe sur les résultats.
density-external = Elle a été déterminée par un prestataire externe.
density-unrecorded = Son origine n'est pas consignée.
not-calibrated = Non étalonnés
numbered = n°
column-reason = Motif
mass-and-volume = Masse, et volume à 20&nbsp;°C
column-density = Masse vol. *ρ*
column-source = Origine
marked-customer = Les volumes marqués «&nbsp;client&nbsp;» ont été fournis par le client et influent sur les résultats.
marked-estimated = Les volumes et masses volumiques marqués «&nbsp;estimé&nbsp;» sont supposés, et non mesurés.
marked-external = Les volumes marqués «&nbsp;externe&nbsp;» ont été déterminés par un prestataire externe.

## The method. $where is "some" if the comparisons differ in how their air is known

method = Méthode
own-method = La méthode est { $name }.
own-method-revision = La méthode est { $name }, révision { $revision }.
cycles-not-of-r111 = La R&nbsp;111 ne décrit pas les cycles de type { $cycles }.
stabilised-on = La stabilisation thermique a commencé le { $date }.
stabilised-at = La stabilisation thermique a commencé le { $date } à { $time }.
cleaning = Nettoyage&nbsp;:
compared = { $count ->
        [one] Le poids a été comparé
       *[other] Les poids ont été comparés
    } { $references ->
        [one] au poids étalon
       *[other] aux poids étalons
    } ci-dessous.
compared-indirectly = { $count ->
        [one] Le poids a été comparé
       *[other] Les poids ont été comparés
    } { $references ->
        [one] au poids étalon
       *[other] aux poids étalons
    } ci-dessous, directement ou par l'intermédiaire d'autres poids.
by-substitution = Les pesées ont été faites par substitution, en cycles de type { $cycles }.
some-by-substitution = Certaines pesées ont été faites par substitution, en cycles de type { $cycles }. Pour les autres, les différences sont consignées, mais pas le type de cycle.
cycles-unrecorded = Les différences sont consignées, mais pas le type de cycle.
follows-r111 = L'évaluation suit l'OIML&nbsp;R&nbsp;111-1:2004, annexe&nbsp;C.
follows-r111-apart = L'évaluation suit l'OIML&nbsp;R&nbsp;111-1:2004, annexe&nbsp;C, hormis les contrôles en échec ci-dessus.
least-squares = Les comparaisons ont été résolues ensemble par les moindres carrés pondérés.
air-by-formula = { $where ->
        [some] Dans certaines comparaisons, la
       *[all] La
    } poussée de l'air a été corrigée avec la masse volumique de l'air selon la formule { $formulas }.
air-stated = { $where ->
        [some] Dans certaines comparaisons, la
       *[all] La
    } poussée de l'air a été corrigée avec une masse volumique de l'air consignée comme valeur numérique.
air-direct = { $where ->
        [some] Dans certaines comparaisons, la
       *[all] La
    } poussée de l'air a été corrigée avec une masse volumique de l'air mesurée directement ({ $methods }).
air-by-altitude = { $where ->
        [some] Dans certaines comparaisons, la
       *[all] La
    } poussée de l'air a été corrigée avec la masse volumique moyenne de l'air à l'altitude du lieu, et non avec une valeur mesurée.
air-uncorrected = { $where ->
        [some] Dans certaines comparaisons, la
       *[all] La
    } poussée de l'air n'a pas été corrigée. L'incertitude comprend une contribution à ce titre.
heights-corrected = Lorsque les hauteurs des centres de masse sont consignées, leur différence a été corrigée.
ambient-conditions = Conditions ambiantes
extremes = Ce sont les valeurs minimales et maximales consignées pour les pesées.
partly-on-record = Valeurs consignées pour certaines pesées seulement&nbsp;: { $names }.
lowest = minimum
highest = maximum

## Traceability and authorisation

traceability = Traçabilité
traceable-to-si = Les résultats sont traçables au SI par { $references ->
        [one] le certificat du poids étalon
       *[other] les certificats des poids étalons
    } ci-dessous.
volume-from = Le certificat { $number } donne le volume de { $weights }.
traceable = Les résultats sont traçables par { $references ->
        [one] le certificat du poids étalon
       *[other] les certificats des poids étalons
    } ci-dessous.
not-traceable = Ces étalons et instruments ont été utilisés. La traçabilité n'est pas démontrée, car aucun certificat valable n'est consigné pour { $ids }.
air-not-traceable = Pour l'air, aucun certificat valable n'est consigné pour { $ids }.
column-reference = Poids étalon
column-references = Poids étalons
column-quantity = Grandeur
column-value = Valeur
tare = tare
by-class = nominale, dans sa classe
column-instrument = Instrument
column-use = Usage
column-performance = Caractéristiques
percent-of-reading = { $percent }&nbsp;% de la lecture
notes = Notes
authorisation = Approbation
calibrated-by = Étalonné par
authorised-by = Approuvé par
on-date = le { $date }
not-authorised = Personne&nbsp;: ce projet n'a pas de numéro et n'a pas été émis.
sealed = Ce fichier PDF est scellé et contient le certificat d'étalonnage numérique. La commande «&nbsp;ponderal verify&nbsp;» indique si un octet a changé. Une impression est une copie.
sealed-with-data = Ce fichier PDF est scellé et contient le certificat d'étalonnage numérique et les données brutes. La commande «&nbsp;ponderal verify&nbsp;» indique si un octet a changé. Une impression est une copie.
public-key = Clé publique
end = Fin du certificat

## The annexes

annex-errors = Annexe { $letter }&nbsp;: Les erreurs et leurs limites
errors-plotted = Le graphique montre l'erreur de chaque poids qui a une EMT, avec son *U*. Les numéros sont ceux des résultats. Un poids ajusté figure avec sa valeur finale.
annex-budget = Annexe { $letter }&nbsp;: Bilan d'incertitude
budget-parts = L'incertitude-type *u*<sub>c</sub> de la masse conventionnelle a quatre composantes (R&nbsp;111, C.6)&nbsp;: la pesée *u*<sub>w</sub>, l'étalon *u*<sub>ref</sub>, la poussée de l'air *u*<sub>b</sub> et le comparateur *u*<sub>ba</sub>. Une valeur négative est une covariance qui réduit la variance. *ν* est le nombre de degrés de liberté.
monte-carlo = Le même modèle a été simulé en { $trials } tirages (JCGM&nbsp;101). Le tableau donne le plus court intervalle à { $probability } pour l'erreur, et indique s'il confirme celui du premier ordre.
column-mean = Moyenne
column-from = De
column-to = À
column-first-order-from = Premier ordre de
column-confirmed = Confirmé
largest-inputs = Les principales contributions
column-shares = Grandeurs d'entrée, avec leur part de la variance
inputs-of = Grandeurs d'entrée de { $id }
column-input = Grandeur
column-estimate = Estimation
column-unit = Unité
column-distribution = Loi
column-sensitivity = Sensibilité<br>mg/unité
column-contribution = Contribution
column-share = Part
annex-weighings = Annexe { $letter }&nbsp;: Pesées
difference-of-mass = La différence de masse, b&nbsp;−&nbsp;a, est la différence indiquée multipliée par (1&nbsp;−&nbsp;*ρ*<sub>a</sub>/8000&nbsp;kg/m³), plus la poussée&nbsp;: la masse volumique de l'air *ρ*<sub>a</sub> multipliée par la différence des volumes.
air-taken-as-conventional = Lorsque la poussée n'est pas corrigée, *ρ*<sub>a</sub> est prise égale à *ρ*<sub>0</sub>.
scaled-by-sensitivity = Lorsque la sensibilité d'un comparateur a été mesurée, la différence indiquée en est corrigée.
height-added = La correction de hauteur éventuelle est ajoutée.
s-of-cycles = *s* est l'écart-type des cycles.
column-side = Côté { $side }
column-cycles = Cycles
column-mean-difference = Différence moyenne
column-residual = Résidu<br>en son *u*
stated = déclarée
fit = L'ajustement donne *χ*²&nbsp;=&nbsp;{ $chi } avec { $dof } { $dof ->
        [one] degré
       *[other] degrés
    } de liberté et un rapport de Birge de { $birge }.
circular-run = { $count ->
        [one] Comparaison
       *[other] Comparaisons
    } { $numbers }&nbsp;: pesée circulaire, dérive d'ordre { $order }, *s*&nbsp;=&nbsp;{ $s }&nbsp;mg avec { $dof } degrés de liberté.
statistical-control = Maîtrise statistique
column-controlled = Comparateur ou étalon de contrôle
column-test = Test
column-observed = Observé
column-expected = Attendu
column-statistic = Statistique
column-limit = Limite
column-in-control = Maîtrisé
up-to-load = { $id } jusqu'à { $load }
cycles-kept = Les cycles individuels figurent dans les enregistrements du laboratoire.
recorded-cycles-kept = Les cycles individuels, lorsqu'ils ont été relevés, figurent dans les enregistrements du laboratoire.
cycles-of = Cycles de la comparaison { $number }&nbsp;: { $b } contre { $a }
stated-difference-of = Différence déclarée de la comparaison { $number }&nbsp;: { $b } contre { $a }
annex-remarks = Annexe { $letter }&nbsp;: Hypothèses et remarques
failed = Échec.
warning = Avertissement.
for-subject = Pour { $subject }&nbsp;:
computed-with = Calculé avec Ponderal { $version }.

## Charts

chart-share = Part de la variance (%)
chart-monte-carlo = { $percent } % par Monte-Carlo
chart-first-order = premier ordre
chart-trials = Part des tirages (%)
chart-error = Erreur de la masse conventionnelle (mg)
chart-error-judged = Erreur (% de l'EMT)
chart-error-share = Erreur de la masse conventionnelle (% de l'EMT)
chart-order = Poids, dans l'ordre des résultats
chart-reading = Lecture (hPa)
chart-correction = Correction (hPa)

## A barometer. $kind is "gauge" for a dead-weight gauge

object-barometer = <b>Baromètre</b>, d'une résolution de { $resolution }&nbsp;hPa
reading-plus-correction = La pression à la hauteur du baromètre est sa lecture plus la correction.
barometer-not-adjusted = Le baromètre n'a pas été ajusté.
barometer-adjusted = Le baromètre a été ajusté avant ces lectures. Ses corrections antérieures ne sont pas consignées.
barometer-adjustment-unrecorded = Il n'est pas consigné si le baromètre a été ajusté.
column-pressure = Pression
column-reading = Lecture
barometer-columns = *U* est l'incertitude-type de la correction multipliée par le facteur d'élargissement *k*, pour une probabilité de couverture d'environ 95&nbsp;% (JCGM&nbsp;100). La répétabilité est l'écart-type d'une lecture. L'hystérésis est la correction à pression croissante moins celle à pression décroissante.
use-on-site = Utilisation sur site
on-site-uncertainty = Une lecture corrigée sur site a *U*&nbsp;=&nbsp;{ $expanded }&nbsp;hPa (*k*&nbsp;=&nbsp;2).
on-site-tested = Une lecture corrigée sur site a *U*&nbsp;=&nbsp;{ $expanded }&nbsp;hPa (*k*&nbsp;=&nbsp;2), avec des essais de { $temperatures }&nbsp;°C.
on-site-includes = L'annexe&nbsp;{ $letter } détaille ce qui y est inclus.
method-and-traceability = Méthode et traçabilité
compared-with-standard = Le baromètre a été comparé à { $kind ->
        [gauge] la balance de pression
       *[other] l'étalon de travail
    } { $standard }.
compared-both-ways = Le baromètre a été comparé à { $kind ->
        [gauge] la balance de pression
       *[other] l'étalon de travail
    } { $standard }, à pression croissante et décroissante.
values-from = Les valeurs de l'étalon proviennent du certificat { $number }.
values-from-issuer = Les valeurs de l'étalon proviennent du certificat { $number } de { $issuer }.
standard-not-traceable = La traçabilité n'est pas démontrée, car aucun certificat n'est consigné pour cet étalon.
column-at = À { $pressure }&nbsp;hPa
column-on-site = Sur site

## What an amendment has changed

change-of-value = { $what }&nbsp;: auparavant { $before }&nbsp;; désormais { $now }.
change-corrected = { $what }&nbsp;: mention corrigée.
change-added = { $what }&nbsp;: mention ajoutée.
change-gone = { $what }&nbsp;: mention supprimée.
change-of-item = { $name } de { $id }
change-of-the-box = { $name } du coffret
change-point = Point { $number }
change-rule = { $name }, avec une bande de garde de { $band }
change-corrections = corrections de { $span }
change-at = { $correction } à { $reading }

## The lines of a budget

input-of = { $name } de { $id }
input-less-nominal = { $name } de { $id }, moins la valeur nominale
input-of-comparison = { $name }, comparaison { $number }
input-from-comparison = { $name } de la comparaison { $number }
input-of-the-air = { $name }, { $what }
input-relative = { $name } (en relatif)
input-sensor = capteur { $id }
input-formula = formule { $name }
input-altitude = masse volumique de l'air, d'après l'altitude
input-co2 = CO₂, non mesuré
input-psychrometer = coefficient du psychromètre
input-between-days = d'un jour à l'autre, { $load }
input-height = hauteur de { $id }
input-magnetism = magnétisme de { $id }
input-buoyancy = poussée sur { $id }, non corrigée
input-one-calibration = covariance des étalons d'un même étalonnage
input-correlation = corrélation de { $ids }
input-value-and-volume = covariance de la valeur et du volume de { $id }
input-shared-scatter = dispersion des lectures communes aux comparaisons
input-shared-errors = erreurs du comparateur communes aux comparaisons
input-smaller-terms = { $count } termes plus petits

## What a remark is about

all-weighings = toutes les pesées
all-weights = tous les poids étalonnés
other-weights = les autres poids
all-references = tous les poids étalons
against = { $b } contre { $a }
sides-with-number = { $sides } (comparaison { $number })

## Remarks on a check that has no phrase of its own

remark-in-english = (En anglais) { $finding }
remark-passed = Le contrôle est satisfaisant.
remark-doubt = Un contrôle du laboratoire a soulevé un doute.
remark-not-met = Une exigence des contrôles du laboratoire n'est pas satisfaite.

## Remarks on a result

remark-zero = L'incertitude est nulle, car toutes les grandeurs d'entrée sont exactes.
remark-coverage = Une grande part de l'incertitude est estimée sur peu de valeurs, d'où k = { $k }, selon la loi de Student à { $dof } degrés de liberté effectifs.
remark-second-order = Le produit des incertitudes sur la masse volumique de l'air et sur le volume porte u de { $first } mg à { $second } mg.
remark-no-class = Aucune classe n'est indiquée, la conformité n'est donc pas évaluée.
remark-no-mpe = La classe { $class } n'a pas de poids de { $nominal }, la conformité n'est donc pas évaluée.
grade-class = la classe { $class }
grade-customer = la tolérance du client
share-third = le tiers de l'EMT
share-part = { $fraction } de l'EMT
share-whole = l'EMT
remark-large-u = U = { $expanded } dépasse { $share } de { $grade }, qui est de { $limit }.
remark-large-cmc = U = { $expanded } dépasse { $share } de { $grade }, qui est de { $limit }. U est la CMC du laboratoire.
remark-large-term = U = { $expanded } dépasse { $share } de { $grade }, qui est de { $limit }. Le terme principal est&nbsp;: { $term }.
remark-fails = Non conforme à { $grade }&nbsp;: l'erreur de { $error } dépasse la limite d'acceptation de { $acceptance }, pour une EMT de { $limit }.
remark-fails-by = Non conforme à { $grade }. Motif&nbsp;: { $grounds }.
remark-not-shown = La conformité à { $grade } n'est pas démontrée, car U est trop grande.
remark-not-shown-by = La conformité à { $grade } n'est pas démontrée. Motif&nbsp;: { $grounds }.
remark-conditional = Pour { $grade }, { $verdict }&nbsp;: l'erreur de { $error } est dans la bande de garde autour de l'EMT de { $limit }.
remark-no-cmc = Le laboratoire n'a pas de CMC pour { $nominal }, ce poids est donc hors de sa portée.
remark-raised-to-cmc = U est portée de { $own } mg à la CMC du laboratoire, soit { $cmc } mg.
remark-implausible = L'erreur de { $error } vaut { $distance }.
times-the-mpe = { $times } fois l'EMT
share-of-nominal = { $share } % de la valeur nominale
remark-monte-carlo = Monte-Carlo donne de { $low } à { $high } mg, ce qui ne confirme pas l'intervalle du premier ordre, de { $from } à { $to } mg. Le certificat indique U au premier ordre.
remark-no-variance = Une grandeur d'entrée a au plus deux degrés de liberté&nbsp;: sa loi de Student n'a pas de variance finie, et Monte-Carlo ne donne pas de u. L'intervalle reste valable.

## Remarks on the weights

remark-material = La masse volumique est tirée du tableau de la R 111 ({ $material })&nbsp;: { $density } kg/m³ avec U = { $expanded } kg/m³.
remark-no-density = Aucune masse volumique n'est indiquée, elle est donc prise égale à 8000 kg/m³ exactement.
remark-stabilisation = La stabilisation a duré { $hours } h, et le laboratoire exige { $asked } h.
remark-stabilisation-unknown = Le début de sa stabilisation thermique n'est pas consigné, et le laboratoire exige { $asked } h.
remark-exact-volume = Son volume n'a pas d'incertitude et est tenu pour exact.
remark-exact-density = Sa masse volumique n'a pas d'incertitude et est tenue pour exacte.
remark-expansion = Aucune dilatation n'est indiquée, celle de l'acier inoxydable est donc retenue&nbsp;: { $expansion }e-6 /K.
remark-linear-expansion = Une dilatation de { $expansion }e-6 /K ressemble à un coefficient linéique. Il faut le coefficient volumique, qui en est le triple.
remark-density-unknown = La masse volumique n'est pas indiquée, ses limites ne sont donc pas contrôlées.
remark-density-outside = La { $name } de { $value } kg/m³ est hors des limites de la classe { $class }, { $limits }.
remark-density-near = La { $name } de { $value } kg/m³ est dans les limites de la classe { $class }, { $limits }, mais son U de { $expanded } kg/m³ les dépasse.
remark-density-in-doubt = La { $name } de { $value } kg/m³ est hors des limites de la classe { $class }, { $limits }, mais son U de { $expanded } kg/m³ y pénètre.
or-more = { $least } ou plus
remark-magnetism-outside = La { $name } de { $value } dépasse la limite de la classe { $class }, { $limit }.
remark-magnetic-forces = { $finding } Des forces magnétiques ont pu affecter sa pesée.
remark-thin-air = L'air est aussi peu dense qu'au-dessus de { $metres } m. La R 111 y demande pour la classe { $class } une masse volumique connue, et non tabulée.

## Remarks on the references and instruments

remark-class-only = Seule sa classe est connue&nbsp;: la valeur nominale, avec u = EMT/√3.
remark-exact-reference = Sa valeur n'a pas d'incertitude et est tenue pour exacte.
remark-no-instability = Aucune instabilité n'est indiquée, sa valeur est donc supposée inchangée depuis son étalonnage.
remark-history = Son instabilité est prise égale à ±{ $width } mg, d'après la plus grande variation entre ses { $count } étalonnages.
remark-calibration-air = La masse volumique de l'air lors de son propre étalonnage n'est pas indiquée, sa valeur est donc supposée indépendante de son volume.
remark-reference-dof = Le k = { $k } de son certificat suggère environ { $dof } { $dof ->
        [one] degré
       *[other] degrés
    } de liberté, mais aucun n'est indiqué&nbsp;: son incertitude est donc supposée bien connue.
remark-correlated-references = Ces étalons sont utilisés ensemble&nbsp;: leurs erreurs sont supposées totalement corrélées et leurs incertitudes s'additionnent.
remark-independent-references = Les étalons sont supposés indépendants les uns des autres.
remark-other-references = Les étalons qui ne sont pas utilisés ensemble et ne proviennent pas d'un même étalonnage de ce laboratoire sont supposés indépendants.
remark-reference-no-class = Aucune classe de la R 111 n'est indiquée pour l'étalon { $ids }, seule son incertitude est donc évaluée.
remark-reference-finest = L'étalon { $ids } est de classe { $coarsest }, la plus exacte qui soit, seule son incertitude est donc évaluée.
remark-reference-same = L'étalon { $ids } est de classe { $coarsest }, comme ce poids. La R 111 demande normalement une classe plus exacte.
remark-reference-coarser = L'étalon { $ids } est de classe { $coarsest }, moins exacte que { $class }. La R 111 demande une classe plus exacte.
remark-reference-limits = La classe de l'étalon { $ids } n'est pas plus fine que celle de ce poids.
remark-reference-error = Sa masse conventionnelle a une erreur de { $error } mg, au-delà de l'EMT de sa classe, { $mpe } mg.
remark-reference-disagrees = Par rapport aux autres étalons, il s'écarte de { $distance } mg de sa propre valeur, avec u = { $u } mg. L'un d'eux a changé ou a été mal saisi.
its-calibration = Son étalonnage
its-certificate = Son certificat { $number }
remark-replaced = { $it } est remplacé par { $by }.
remark-withdrawn = { $it } est retiré.
remark-later = { $it } date du { $date }, après le présent étalonnage du { $day }.
remark-expired = { $it } a expiré le { $due }, avant le présent étalonnage du { $day }.
remark-expired-during = { $it } a expiré le { $due }, avant la fin du présent étalonnage le { $day }.
remark-no-due-date = { $it } n'a pas d'échéance, son ancienneté n'est donc pas contrôlée.
remark-comparator = Aucune erreur n'est indiquée, ni donc comptée, pour&nbsp;: { $effects }.
remark-capacity = Une charge de { $load } dépasse sa portée.
remark-pooled-dof = Les degrés de liberté du s cumulé ne sont pas indiqués, il est donc supposé bien connu.
remark-pooled-history = Son s cumulé de { $s } mg provient de { $count } { $count ->
        [one] certificat antérieur
       *[other] certificats antérieurs
    }.
remark-sensor-range = La lecture de { $reading } { $unit } est hors de son étendue étalonnée, de { $first } à { $last } { $unit }.
remark-sensor-corrected = Les corrections de son étalonnage sont ajoutées à ses lectures.

## Remarks on the weighings

remark-uncorrected = La poussée n'est pas corrigée&nbsp;; u = { $u } mg en tient compte.
remark-buoyancy-allowance = La poussée n'est pas corrigée, et la contribution prévue à ce titre est peut-être trop faible.
remark-no-temperature = Aucune température n'est indiquée, les volumes sont donc pris à 20 °C.
remark-days = La variation d'un jour à l'autre est comptée une fois pour les pesées considérées comme d'un même jour.
remark-no-comparator = Aucun comparateur n'est désigné, l'incertitude déclarée doit donc inclure la sienne.
remark-range = s est estimé d'après l'étendue des cycles, comme la R 111 le permet pour les classes F2 et M.
remark-one-cycle = La différence déclarée compte pour un cycle, avec le s cumulé du comparateur.
remark-gravity-gradient = La pesanteur est supposée décroître avec la hauteur comme à l'air libre, de { $gradient }e-6 /s².
remark-heights = La hauteur n'est pas consignée pour tous les centres de masse, les deux côtés sont donc supposés à la même hauteur.
remark-unequal = Les côtés diffèrent de { $difference } mg en valeur nominale, le résultat dépend donc de l'échelle du comparateur sur cette étendue.
remark-cycles = { $count } { $count ->
        [one] cycle
       *[other] cycles
    } { $kind }&nbsp;; la classe { $class } en demande au moins { $fewest }.
remark-cycles-of-unstated-kind = { $count } { $count ->
        [one] cycle
       *[other] cycles
    } de type non précisé&nbsp;; la classe { $class } demande { $abba } ABBA ou { $aba } ABA.
remark-cycles-unknown = Le nombre de cycles de la différence déclarée n'est pas indiqué, il n'est donc pas contrôlé.
remark-own-cycles = { $count } { $count ->
        [one] cycle
       *[other] cycles
    }&nbsp;; le laboratoire en demande au moins { $fewest } en classe { $class }.
remark-own-cycles-unknown = Le nombre de cycles n'est pas indiqué, et le laboratoire en demande au moins { $fewest } en classe { $class }.
remark-sample-size = s ne provient que de { $count } cycles. Pour la classe { $class }, la R 111 en demande { $fewest } ou un s cumulé.
remark-no-scatter = Les cycles concordent exactement, s ne dit donc rien de la dispersion du comparateur.
remark-double-substitution = La double substitution n'est pas un cycle de la R 111. Elle compte comme ABBA.
remark-cycle-with-drift = Le cycle { $kind } n'élimine pas la dérive du comparateur et n'est pas de la R 111. Il compte comme ABA.
remark-rounds = { $rounds } tours de { $groups } groupes&nbsp;; l'usage est de { $usual }.
remark-drift = La dérive est prise comme un polynôme d'ordre { $order }.
remark-drift-chosen = La dérive est prise comme un polynôme d'ordre { $order }, choisi pour le plus petit s, ce qui sous-estime un peu s.
remark-many-tests = Un cycle compte { $tests } poids à étalonner, et la R 111 en permet { $most }.
remark-exchanger = Pour la classe { $class }, la R 111 ne permet AB1..BnA qu'avec un échangeur automatique sous enceinte.
remark-drift-matters = La dérive du comparateur est assez forte pour influer sur le résultat.
remark-excluded = Le cycle { $cycle } est exclu&nbsp;: { $reason }.
remark-a-cycle-excluded = Un cycle est exclu.
remark-outlier = Un cycle s'écarte des autres. Il est inclus dans le résultat.
remark-not-as-planned = Le nombre de cycles n'est pas celui qui était prévu.
remark-cycle-in-doubt = Un cycle est douteux.
remark-order = L'ordre de certaines lectures est douteux.
remark-pattern = La charge à laquelle se rapportent certaines lectures est douteuse.
remark-slip = Un cycle se contredit ou contredit les autres. Il est inclus dans le résultat.
remark-times = La date ou l'heure de certaines lectures est douteuse.
remark-unit = L'unité des lectures est douteuse.
remark-reading-in-doubt = Une lecture est douteuse.

## Remarks on the design and on statistical control

fit-figures = χ² = { $chi } avec { $dof } { $dof ->
        [one] degré
       *[other] degrés
    } de liberté, rapport de Birge de { $birge }
remark-fit = Les données ne concordent pas&nbsp;: { $figures }. Le plan de pesées ne permet pas de situer le défaut.
remark-fit-suspect = Les données ne concordent pas&nbsp;: { $figures }. La cause la plus probable est { $suspect }.
remark-fit-suspects = Les données ne concordent pas&nbsp;: { $figures }. Le plan de pesées ne permet pas de dire si la cause est { $suspects }.
value-of = la valeur de { $id }
comparison-with-sides = la comparaison { $number } ({ $b } contre { $a })
remark-unchecked = Aucune autre pesée ne contrôle la comparaison { $numbers }, une erreur grossière y passerait donc inaperçue.
remark-no-accepted-value = Il n'a pas de valeur acceptée et son historique est trop court, il n'est donc pas testé.
remark-untestable = Il ne peut être testé&nbsp;: ses valeurs n'ont pas de dispersion, ou sa masse acceptée n'est pas accompagnée d'une masse volumique.
test-within = { $test } = { $statistic }, en deçà de la limite de { $limit }
test-beyond = { $test } = { $statistic }, au-delà de la limite de { $limit }
remark-f-test = s = { $observed } mg contre la valeur cumulée de { $expected } mg&nbsp;: { $outcome }.
remark-f-test-up-to = s = { $observed } mg contre la valeur cumulée de { $expected } mg pour les charges jusqu'à { $load }&nbsp;: { $outcome }.
remark-t-test = Il s'écarte de { $distance } mg de { $against }&nbsp;: { $outcome }.
accepted-value = sa valeur acceptée
mean-of-history = la moyenne de { $count } valeurs antérieures
mean-of-few = la moyenne de seulement { $count } valeurs antérieures

## Remarks on the air

remark-condition-unknown = Aucune { $name } n'est indiquée, les limites de la classe { $class } ne sont donc pas contrôlées.
remark-condition-outside = La valeur de { $found } { $unit } ({ $name }) est hors de la plage de { $limits } { $unit } de la classe { $class }.
remark-read-once = Une seule lecture ({ $name })&nbsp;: sa variation n'est pas contrôlée&nbsp;; la classe { $class } permet { $allowed }.
remark-condition-changed = Variation ({ $name })&nbsp;: { $found }&nbsp;; la classe { $class } permet { $allowed }.
in-hours = { $change } { $unit } en { $hours } h
at-most = jusqu'à { $changes }
in-unknown-time = { $change }, en un temps inconnu
remark-air-not-measured = La classe { $class } demande de mesurer l'air, mais sa masse volumique est déduite de l'altitude.
remark-altitude = Aucune masse volumique de l'air mesurée n'est utilisée. À une altitude de { $metres } m, elle est prise égale à { $density } ± { $width } kg/m³.
remark-unusual-pressure = La pression est loin des { $usual } hPa habituels à cette altitude.
remark-exact-determination = Aucune grandeur d'entrée de la mesure ({ $method }) n'a d'incertitude, la masse volumique de l'air est donc tenue pour exacte.
remark-exact-air-density = La masse volumique de l'air n'a pas d'incertitude, elle est donc tenue pour exacte.
remark-no-sensor = La grandeur { $name } n'a pas de capteur, elle est donc tenue pour exacte.
remark-co2 = Le CO₂ n'est pas indiqué, il est donc pris égal à { $value } ppm avec u = { $u } ppm.
remark-psychrometer = Le coefficient du psychromètre est pris égal à { $value } /K exactement.
remark-formula-range = L'air est hors du domaine de la formule { $formula }&nbsp;: { $limits }. L'incertitude de la formule peut être plus grande que celle retenue.
humidity-below = humidité inférieure à { $limit } %
density-by-method = { $density } kg/m³ ({ $method })
remark-air-agrees = La masse volumique de l'air de { $used }, utilisée pour le résultat, concorde avec { $other }. La différence a u = { $u } kg/m³.
remark-air-disagrees = La masse volumique de l'air de { $used }, utilisée pour le résultat, ne concorde pas avec { $other }. La différence a u = { $u } kg/m³.
remark-shared-air = Plusieurs comparaisons indiquent&nbsp;: { $quantities }. Les valeurs sont supposées provenir des mêmes instruments, leurs erreurs ne se compensent donc pas.
remark-independent-air = Plusieurs comparaisons indiquent&nbsp;: { $quantities }. Les valeurs sont supposées provenir d'instruments différents, leurs erreurs sont donc indépendantes.
remark-log-interval = L'air a été enregistré à de longs intervalles, entre lesquels il est interpolé.
remark-log = L'enregistrement de l'air a des lacunes ou des valeurs douteuses.

## Remarks on a barometer

remark-step-unrecorded = Non consigné&nbsp;: { $step }.
remark-step-off = L'écart ({ $step }) est de { $off } Pa, et la limite de { $limit } Pa.
remark-warm-up = Le { $step } a duré { $hours } h, et il faut { $needed } h.
remark-few-weights = Le dynamomètre a été contrôlé avec { $count } des { $needed } poids { $when }.
remark-pressure-cycles = Chaque point a été parcouru en { $count } { $count ->
        [one] cycle
       *[other] cycles
    }, en montée et en descente, par pas allant jusqu'à { $step } % de l'étendue. La méthode en prévoit { $needed }, par pas de 10 %.
remark-wide-point = Les pressions de { $least } à { $most } hPa sont prises comme un seul point.
remark-outlying-reading = La lecture de { $reading } hPa s'écarte de son point de { $off } hPa. Elle est utilisée.
remark-implausible-reading = Une lecture s'écarte de { $off } hPa.
remark-exact-standard = L'étalon n'a pas d'incertitude.
remark-no-height = Aucune hauteur n'est indiquée, les deux instruments sont donc supposés au même niveau.
remark-gas = Le gaz de la conduite est pris comme de l'air de { $density } kg/m³ à toute pression.
remark-site-lacks = Il manque à l'incertitude sur site { $what }.
remark-one-humidity = L'essai d'humidité n'a qu'une humidité à moins de { $within } K de { $celsius } °C, ces lectures ne sont donc pas utilisées.

## Terms: verdicts and their grounds

word-conforms = conforme
word-does-not-conform = non conforme
word-conditional-pass = conforme sous condition
word-conditional-fail = non conforme sous condition
word-not-shown = non démontrée
word-not-judged = non évaluée
word-error = erreur
word-density = masse volumique
word-magnetism = magnétisme
word-density-and-magnetism = masse volumique et magnétisme
word-error-and-density = erreur et masse volumique
word-error-and-magnetism = erreur et magnétisme
word-error-density-and-magnetism = erreur, masse volumique et magnétisme
word-uncertainty-and-density = incertitude et masse volumique
word-mpe = EMT
word-simple = acceptation simple
word-guard-band = binaire
word-non-binary = non binaire

## Terms: weights

word-mass = masse
word-force = force
word-conventional-mass = masse conventionnelle
word-nominal-value = valeur nominale
word-class = classe
word-serial-number = numéro de série
word-volume = volume
word-assumed-density = masse volumique supposée
word-magnetic-susceptibility = susceptibilité magnétique
word-magnetic-polarisation = polarisation magnétique
word-measured = mesuré
word-estimated = estimé
word-customer = client
word-external = externe
word-not-recorded = non consigné
word-platinum = platine
word-nickel-silver = maillechort
word-brass = laiton
word-stainless-steel = acier inoxydable
word-carbon-steel = acier au carbone
word-iron = fer
word-cast-iron-white = fonte blanche
word-cast-iron-grey = fonte grise
word-aluminium = aluminium

## Terms: the air

word-temperature = température
word-pressure = pression
word-humidity = humidité
word-dew-point = point de rosée
word-wet-bulb = température humide
word-co2 = CO₂
word-air-density = masse volumique de l'air
word-air-density-from-the-altitude = masse volumique de l'air d'après l'altitude
word-measured-air-density = masse volumique de l'air mesurée
word-as-stated = valeur déclarée
word-variation = variation
word-altitude = altitude
word-standard-atmosphere = atmosphère normale
word-refractometer = réfractomètre
word-refractivity = réfractivité
word-specific-refraction = réfraction spécifique
word-frequency-in-vacuum = fréquence sous vide
word-frequency-in-air = fréquence dans l'air
word-buoyancy-artefacts = artefacts de poussée
word-artefacts-difference-in-vacuum = différence des artefacts sous vide
word-artefacts-difference-in-air = différence des artefacts dans l'air
word-artefacts-difference-of-volume = différence de volume des artefacts
word-artefacts-difference-of-area = différence de surface des artefacts
word-adsorption = adsorption

## Terms: weighings and budgets

word-comparator = comparateur
word-certificate = certificat
word-circular = circulaire
word-double-substitution = double substitution
word-single-substitution = simple substitution
word-cycle = cycle
word-time = heure
word-indicated = indication
word-buoyancy = poussée
word-difference = différence
word-mass-difference = différence de masse
word-readability = échelon
word-resolution = résolution
word-eccentricity = excentration
word-sensitivity = sensibilité
word-sensitivity-weight = poids de sensibilité
word-sensitivity-indication = indication de sensibilité
word-instability = instabilité
word-expansion = dilatation
word-gravity-gradient = gradient de pesanteur
word-buoyancy-not-corrected = poussée, non corrigée
word-second-order-buoyancy-term = terme de poussée du second ordre
word-all-other-terms = tous les autres termes
word-normal = normale
word-rectangular = rectangulaire
word-triangular = triangulaire
word-the-air = l'air
word-the-design = le plan de pesées
word-the-references = les étalons
word-the-measurement-data = les données de mesure

## Terms: barometers

word-correction = correction
word-repeatability = répétabilité
word-hysteresis = hystérésis
word-reference = étalon
word-resolution-of-the-reference = résolution de l'étalon
word-change-of-the-gauges-zero = variation du zéro de la balance de pression
word-difference-of-height = différence de hauteur
word-calibration = étalonnage
word-drift = dérive
word-converter = convertisseur
word-warm-up = préchauffage
word-second-warm-up = second préchauffage
word-before-the-calibration = avant l'étalonnage
word-after-the-calibration = après l'étalonnage
word-linearity-before-the-calibration = linéarité avant l'étalonnage
word-linearity-after-the-calibration = linéarité après l'étalonnage
word-zero-before-the-calibration = zéro avant l'étalonnage
word-zero-after-the-calibration = zéro après l'étalonnage
word-dynamometer-before-the-calibration = dynamomètre avant l'étalonnage
word-dynamometer-after-the-calibration = dynamomètre après l'étalonnage
word-a-test-at-several-temperatures = un essai à plusieurs températures
word-a-test-at-several-humidities = un essai à plusieurs humidités
word-the-drift = la dérive

## Terms: amendments

word-adjustment = ajustage
word-made = effectué
word-none = aucun
word-condition = état
word-cleaning = nettoyage
word-method = méthode
word-start-of-stabilisation = début de la stabilisation
word-volume-certificate = certificat de volume
word-coverage-factor = facteur d'élargissement
word-date-of-calibration = date d'étalonnage
word-date-of-receipt = date de réception
word-decision-rule = règle de décision
word-description = description
word-last-day-of-calibration = dernier jour de l'étalonnage
word-manufacturer = fabricant
word-name = désignation
word-value = valeur
word-next-calibration = prochain étalonnage
word-notes = notes
word-omission = omission
word-operator = opérateur
word-order-number = numéro de commande
word-place-of-calibration = lieu d'étalonnage
word-result = résultat
word-result-as-found = résultat avant ajustage
word-uncertainty-on-site = incertitude sur site
