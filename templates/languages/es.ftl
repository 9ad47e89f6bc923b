# The wording of a certificate in Spanish. docs/languages.md says how to change a phrase, or to add a language.
# This translation was made by a language model. No native speaker has read it.

## Figures, dates and lists

decimal-mark = ,
date-form = { $day }/{ $month }/{ $year }
list-and = { $first } y { $last }
list-or = { $first } o { $last }
one-and-next = { $first }; { $next }
range = { $least } a { $most }
with-unit = { $value } { $unit }
with-grounds = { $verdict } ({ $grounds })
yes = sí
no = no

## On every page

mark-draft = BORRADOR
mark-draft-notice = BORRADOR: no es un certificado válido
mark-example = EJEMPLO
mark-example-notice = EJEMPLO: no procede de un laboratorio real
running-title = Certificado de calibración { $number }
running-draft = Certificado de calibración (borrador)
page = página <page> de <pages>
footer = Los resultados se refieren solo a los ítems calibrados. La reproducción parcial requiere autorización escrita del laboratorio.

## The first page

title = Certificado de calibración
amendment = <b>Modificación.</b> Este certificado sustituye íntegramente al certificado { $number }. Motivo: { $reason }
nothing-changed = Ningún resultado ha cambiado.
simulated = <b>Datos simulados.</b> Algunos o todos los datos de este certificado no se midieron.
deviation = Desviación
failed-checks = No se han superado estas comprobaciones:
failed-check = { $subject }: { $finding }
number = Número de certificado
object = Objeto
object-one = Pesa de { $nominal }
object-batch = { $count } pesas de { $nominal }
object-several = { $count } pesas, de { $from } a { $to }
object-set = Juego de { $count } pesas, de { $from } a { $to }
object-part-of-set = Juego de pesas, de las que se calibraron { $count }, de { $from } a { $to }
of-class = clase { $class }
submitted-as-class = clase declarada { $class }
identification = Identificación
manufacturer = Fabricante
condition = Estado
box = Estuche
box-manufacturer = Fabricante:
box-serial = Número de serie:
customer = Cliente
order = Número de pedido
received = Fecha de recepción
calibrated = Fecha de calibración
weighed-on = con pesadas del { $day }
weighed-from = con pesadas del { $first } al { $last }
issued = Fecha de emisión
next-calibration = Próxima calibración
as-requested = a petición del cliente
place = Lugar de calibración
on-site = Instalaciones del cliente
on-site-at = Instalaciones del cliente: { $place }
in-laboratory = El laboratorio
in-laboratory-above = El laboratorio, en la dirección indicada arriba

## The results

results = { $count ->
        [one] Resultado
       *[other] Resultados
    }
result-as-left = Masa convencional después del ajuste
after-adjustment = después del ajuste
before-adjustment = antes del ajuste
column-nominal-mass = Masa nominal
column-mass-error = Error de la masa
see-mass = véase su masa
force-explained = La fuerza es *m*·*g*·(1&nbsp;−&nbsp;*ρ*<sub>a</sub>/*ρ*), con la *g* del cliente y en aire de densidad *ρ*<sub>a</sub>. Ambas se toman como exactas. La masa nominal es la que ejerce la fuerza nominal.
mass-explained = La masa *m* es la masa nominal más su error. La masa convencional figura a continuación.
in-si-units = Las cifras en gris son los mismos valores en unidades del SI. Toda declaración de conformidad se basa en ellas.
column-number = N.º
column-weight = Pesa
column-error = Error de la masa<br>convencional
column-uncertainty = Incertidumbre *U*
column-conformity = Conformidad
column-as-found = Error antes<br>del ajuste
column-as-left = Error final
column-conformity-as-found = Conformidad<br>antes
column-conformity-as-left = Conformidad<br>final
errors-are-conventional = Los errores son los de la masa convencional: antes de un ajuste y en el estado final.
conventional-mass = La masa convencional es el valor nominal más el error. Es la masa de una pesa de densidad 8000&nbsp;kg/m³ que equilibra a esta a 20&nbsp;°C en aire de densidad *ρ*<sub>0</sub>&nbsp;=&nbsp;{ $air }&nbsp;kg/m³.
coverage = *U* es la incertidumbre típica multiplicada por el factor de cobertura *k*, para una probabilidad de cobertura de aproximadamente el 95&nbsp;% (JCGM&nbsp;100).
coverage-of-two = *U* es la incertidumbre típica multiplicada por el factor de cobertura *k*&nbsp;=&nbsp;2, para una probabilidad de cobertura de aproximadamente el 95&nbsp;% (JCGM&nbsp;100).
unconfirmed = La simulación de Monte Carlo no lo confirma.
unconfirmed-for = La simulación de Monte Carlo no lo confirma para { $ids }.
see-annex = Véase el anexo&nbsp;{ $letter }.
no-later-changes = *U* no incluye los cambios de la pesa posteriores a su calibración.
at-cmc = Cuando resultaría menor que la capacidad de medida y calibración (CMC) del laboratorio, se indica esta.
none-adjusted = { $count ->
        [one] La pesa no se ajustó.
       *[other] No se ajustó ninguna pesa.
    }
none-calibrated-adjusted = No se ajustó ninguna de las pesas calibradas.
adjustment-unrecorded = { $count ->
        [one] No consta si la pesa se ajustó.
       *[other] No consta si se ajustó alguna pesa.
    }
not-adjusted = Sin ajustar: { $ids }.
adjustment-unrecorded-for = No consta si se ajustaron estas: { $ids }.
others-unrecorded = Con ajuste: { $ids }. No consta si se ajustó alguna otra pesa.
only-these-adjusted = De las pesas calibradas, solo se ajustaron estas: { $ids }.
as-found-stated = El valor antes del ajuste de { $ids } no procede de las pesadas de esta calibración.
mpe = EMP es el error máximo permitido de la clase según { $standards }.
mpe-of-customer = Para una pesa sin clase, el EMP es la tolerancia que indicó el cliente.
rule-less-u = Una pesa es conforme si |error|&nbsp;≤&nbsp;EMP&nbsp;−&nbsp;*U*.
rule-share = Para { $grades } se requiere además *U*&nbsp;≤&nbsp;{ $part ->
        [1] EMP
       *[other] { $part }·EMP
    }/{ $of }.
rule-r111 = Una pesa es conforme si |error|&nbsp;≤&nbsp;EMP&nbsp;−&nbsp;*U* y *U*&nbsp;≤&nbsp;EMP/3 (OIML&nbsp;R&nbsp;111-1, 5.2 y 5.3).
rule-simple = Una pesa es conforme si |error|&nbsp;≤&nbsp;EMP (aceptación simple, ILAC&nbsp;G8). Cerca de ese límite, el riesgo de aceptación falsa llega al 50&nbsp;%.
rule-guard-band = Una pesa es conforme si |error|&nbsp;≤&nbsp;EMP&nbsp;−&nbsp;*w*, con la zona de seguridad *w*&nbsp;=&nbsp;{ $band }&nbsp;*U* (ILAC&nbsp;G8).
rule-non-binary = Hasta el EMP es conforme condicional, y hasta EMP&nbsp;+&nbsp;*w*, no conforme condicional.
properties-count = Su densidad y su magnetismo, cuando constan, también deben estar dentro de los límites de la clase.
mass-only = Esta declaración se refiere solo a la masa convencional.
not-shown-means = «No demostrada» significa que el error es suficientemente pequeño, pero *U* es demasiado grande para demostrar la conformidad.
not-shown-because = La conformidad de { $id } no queda demostrada. Motivo: { $grounds }.
fails-because = { $id } no es conforme. Motivo: { $grounds }.
density-with-u = Densidad de { $weights }: { $density }&nbsp;kg/m³, con *U*&nbsp;=&nbsp;{ $expanded }&nbsp;kg/m³ (*k*&nbsp;=&nbsp;2).
density-exact = Densidad de { $weights }: { $density }&nbsp;kg/m³, sin que conste su incertidumbre.
density-measured = Es un valor medido.
density-estimated = Es un valor supuesto, no medido.
density-customer = La facilitó el cliente y afecta a los resultados.
density-external = La determinó un proveedor externo.
density-unrecorded = No consta su origen.
not-calibrated = Sin calibrar
numbered = n.º
column-reason = Motivo
mass-and-volume = Masa, y volumen a 20&nbsp;°C
column-density = Densidad *ρ*
column-source = Origen
marked-customer = Los volúmenes marcados «cliente» los facilitó el cliente y afectan a los resultados.
marked-estimated = Los volúmenes y densidades marcados «estimado» son supuestos, no medidos.
marked-external = Los volúmenes marcados «externo» los determinó un proveedor externo.

## The method. $where is "some" if the comparisons differ in how their air is known

method = Método
own-method = El método es { $name }.
own-method-revision = El método es { $name }, revisión { $revision }.
cycles-not-of-r111 = La R&nbsp;111 no describe los ciclos de tipo { $cycles }.
stabilised-on = La estabilización térmica comenzó el { $date }.
stabilised-at = La estabilización térmica comenzó el { $date } a las { $time }.
cleaning = Limpieza:
compared = { $count ->
        [one] La pesa se comparó
       *[other] Las pesas se compararon
    } con { $references ->
        [one] la pesa patrón indicada
       *[other] las pesas patrón indicadas
    } más abajo.
compared-indirectly = { $count ->
        [one] La pesa se comparó
       *[other] Las pesas se compararon
    } con { $references ->
        [one] la pesa patrón indicada
       *[other] las pesas patrón indicadas
    } más abajo, directamente o mediante otras pesas.
by-substitution = Las pesadas se hicieron por sustitución, en ciclos de tipo { $cycles }.
some-by-substitution = Algunas pesadas se hicieron por sustitución, en ciclos de tipo { $cycles }. De las demás constan las diferencias, pero no el tipo de ciclo.
cycles-unrecorded = Constan las diferencias, pero no el tipo de ciclo.
follows-r111 = La evaluación sigue la OIML&nbsp;R&nbsp;111-1:2004, anexo&nbsp;C.
follows-r111-apart = La evaluación sigue la OIML&nbsp;R&nbsp;111-1:2004, anexo&nbsp;C, salvo por las comprobaciones no superadas indicadas arriba.
least-squares = Las comparaciones se resolvieron conjuntamente por mínimos cuadrados ponderados.
air-by-formula = { $where ->
        [some] En algunas comparaciones, el
       *[all] El
    } empuje del aire se corrigió con la densidad del aire según la fórmula { $formulas }.
air-stated = { $where ->
        [some] En algunas comparaciones, el
       *[all] El
    } empuje del aire se corrigió con una densidad del aire que consta como valor numérico.
air-direct = { $where ->
        [some] En algunas comparaciones, el
       *[all] El
    } empuje del aire se corrigió con una densidad del aire medida directamente ({ $methods }).
air-by-altitude = { $where ->
        [some] En algunas comparaciones, el
       *[all] El
    } empuje del aire se corrigió con la densidad media del aire a la altitud del lugar, no con una medida.
air-uncorrected = { $where ->
        [some] En algunas comparaciones, el
       *[all] El
    } empuje del aire no se corrigió. La incertidumbre incluye una contribución por ello.
heights-corrected = Cuando constan las alturas de los centros de masa, se corrigió su diferencia.
ambient-conditions = Condiciones ambientales
extremes = Estos son los valores mínimos y máximos registrados para las pesadas.
partly-on-record = Solo hay registro para algunas pesadas de: { $names }.
lowest = mínimo
highest = máximo

## Traceability and authorisation

traceability = Trazabilidad
traceable-to-si = Los resultados son trazables al SI mediante { $references ->
        [one] el certificado de la pesa patrón indicada
       *[other] los certificados de las pesas patrón indicadas
    } a continuación.
volume-from = El certificado { $number } da el volumen de { $weights }.
traceable = Los resultados son trazables mediante { $references ->
        [one] el certificado de la siguiente pesa patrón
       *[other] los certificados de las siguientes pesas patrón
    }.
not-traceable = Se utilizaron estos patrones e instrumentos. La trazabilidad no queda demostrada, pues no consta un certificado válido de { $ids }.
air-not-traceable = Para el aire, no consta un certificado válido de { $ids }.
column-reference = Pesa patrón
column-references = Pesas patrón
column-quantity = Magnitud
column-value = Valor
tare = tara
by-class = nominal, dentro de su clase
column-instrument = Instrumento
column-use = Uso
column-performance = Características
percent-of-reading = { $percent }&nbsp;% de la lectura
notes = Notas
authorisation = Autorización
calibrated-by = Calibrado por
authorised-by = Autorizado por
on-date = el { $date }
not-authorised = Nadie: este borrador no tiene número y no se ha emitido.
sealed = Este archivo PDF está sellado y contiene el certificado de calibración digital. La orden «ponderal verify» muestra si ha cambiado algún byte. Una impresión es una copia.
sealed-with-data = Este archivo PDF está sellado y contiene el certificado de calibración digital y los datos primarios. La orden «ponderal verify» muestra si ha cambiado algún byte. Una impresión es una copia.
public-key = Clave pública
end = Fin del certificado

## The annexes

annex-errors = Anexo { $letter }: Los errores y sus límites
errors-plotted = El gráfico muestra el error de cada pesa que tiene un EMP, con su *U*. Los números son los de los resultados. Una pesa ajustada figura con su valor final.
annex-budget = Anexo { $letter }: Balance de incertidumbres
budget-parts = La incertidumbre típica *u*<sub>c</sub> de la masa convencional tiene cuatro partes (R&nbsp;111, C.6): la pesada *u*<sub>w</sub>, el patrón *u*<sub>ref</sub>, el empuje del aire *u*<sub>b</sub> y el comparador *u*<sub>ba</sub>. Un valor negativo es una covarianza que reduce la varianza. *ν* son los grados de libertad.
monte-carlo = El mismo modelo se simuló en { $trials } ensayos (JCGM&nbsp;101). La tabla da el intervalo más corto del { $probability } para el error, y si confirma el de primer orden.
column-mean = Media
column-from = Desde
column-to = Hasta
column-first-order-from = Primer orden desde
column-confirmed = Confirmado
largest-inputs = Las mayores contribuciones
column-shares = Magnitudes de entrada, con su parte de la varianza
inputs-of = Magnitudes de entrada de { $id }
column-input = Magnitud
column-estimate = Estimación
column-unit = Unidad
column-distribution = Distribución
column-sensitivity = Sensibilidad<br>mg/unidad
column-contribution = Contribución
column-share = Parte
annex-weighings = Anexo { $letter }: Pesadas
difference-of-mass = La diferencia de masa, b&nbsp;−&nbsp;a, es la diferencia indicada por (1&nbsp;−&nbsp;*ρ*<sub>a</sub>/8000&nbsp;kg/m³), más el empuje: la densidad del aire *ρ*<sub>a</sub> por la diferencia de los volúmenes.
air-taken-as-conventional = Cuando el empuje no se corrige, *ρ*<sub>a</sub> se toma igual a *ρ*<sub>0</sub>.
scaled-by-sensitivity = Cuando se midió la sensibilidad de un comparador, la diferencia indicada se escala con ella.
height-added = Se suma la corrección por altura, si la hay.
s-of-cycles = *s* es la desviación típica de los ciclos.
column-side = Lado { $side }
column-cycles = Ciclos
column-mean-difference = Diferencia media
column-residual = Residuo<br>en su *u*
stated = declarada
fit = El ajuste por mínimos cuadrados da *χ*²&nbsp;=&nbsp;{ $chi } con { $dof } { $dof ->
        [one] grado
       *[other] grados
    } de libertad y una razón de Birge de { $birge }.
circular-run = { $count ->
        [one] Comparación
       *[other] Comparaciones
    } { $numbers }: pesada circular, deriva de orden { $order }, *s*&nbsp;=&nbsp;{ $s }&nbsp;mg con { $dof } grados de libertad.
statistical-control = Control estadístico
column-controlled = Comparador o patrón de control
column-test = Prueba
column-observed = Observado
column-expected = Esperado
column-statistic = Estadístico
column-limit = Límite
column-in-control = Bajo control
up-to-load = { $id } hasta { $load }
cycles-kept = Los ciclos individuales constan en los registros del laboratorio.
recorded-cycles-kept = Los ciclos individuales, cuando se anotaron, constan en los registros del laboratorio.
cycles-of = Ciclos de la comparación { $number }: { $b } frente a { $a }
stated-difference-of = Diferencia declarada de la comparación { $number }: { $b } frente a { $a }
annex-remarks = Anexo { $letter }: Supuestos y observaciones
failed = No superada.
warning = Advertencia.
for-subject = Para { $subject }:
computed-with = Calculado con Ponderal { $version }.

## Charts

chart-share = Parte de la varianza (%)
chart-monte-carlo = { $percent } % por Monte Carlo
chart-first-order = primer orden
chart-trials = Parte de los ensayos (%)
chart-error = Error de la masa convencional (mg)
chart-error-judged = Error (% del EMP)
chart-error-share = Error de la masa convencional (% del EMP)
chart-order = Pesa, en el orden de los resultados
chart-reading = Lectura (hPa)
chart-correction = Corrección (hPa)

## A barometer. $kind is "gauge" for a dead-weight gauge

object-barometer = <b>Barómetro</b>, con una resolución de { $resolution }&nbsp;hPa
reading-plus-correction = La presión a la altura del barómetro es su lectura más la corrección.
barometer-not-adjusted = El barómetro no se ajustó.
barometer-adjusted = El barómetro se ajustó antes de estas lecturas. No constan sus correcciones anteriores.
barometer-adjustment-unrecorded = No consta si el barómetro se ajustó.
column-pressure = Presión
column-reading = Lectura
barometer-columns = *U* es la incertidumbre típica de la corrección multiplicada por el factor de cobertura *k*, para una probabilidad de cobertura de aproximadamente el 95&nbsp;% (JCGM&nbsp;100). La repetibilidad es la desviación típica de una lectura. La histéresis es la corrección con presión creciente menos la corrección con presión decreciente.
use-on-site = Uso in situ
on-site-uncertainty = Una lectura corregida in situ tiene *U*&nbsp;=&nbsp;{ $expanded }&nbsp;hPa (*k*&nbsp;=&nbsp;2).
on-site-tested = Una lectura corregida in situ tiene *U*&nbsp;=&nbsp;{ $expanded }&nbsp;hPa (*k*&nbsp;=&nbsp;2), con ensayos de { $temperatures }&nbsp;°C.
on-site-includes = El anexo&nbsp;{ $letter } detalla lo que incluye.
method-and-traceability = Método y trazabilidad
compared-with-standard = El barómetro se comparó con { $kind ->
        [gauge] la balanza de presión
       *[other] el patrón de trabajo
    } { $standard }.
compared-both-ways = El barómetro se comparó con { $kind ->
        [gauge] la balanza de presión
       *[other] el patrón de trabajo
    } { $standard }, con presión creciente y decreciente.
values-from = Los valores del patrón proceden del certificado { $number }.
values-from-issuer = Los valores del patrón proceden del certificado { $number } de { $issuer }.
standard-not-traceable = La trazabilidad no queda demostrada, pues no consta ningún certificado del patrón.
column-at = A { $pressure }&nbsp;hPa
column-on-site = In situ

## What an amendment has changed

change-of-value = { $what }: antes { $before }; ahora { $now }.
change-corrected = { $what }: se ha corregido.
change-added = { $what }: se ha añadido.
change-gone = { $what }: ya no se indica.
change-of-item = { $name } de { $id }
change-of-the-box = { $name } del estuche
change-point = Punto { $number }
change-rule = { $name }, con una zona de seguridad de { $band }
change-corrections = correcciones de { $span }
change-at = { $correction } a { $reading }

## The lines of a budget

input-of = { $name } de { $id }
input-less-nominal = { $name } de { $id }, menos el nominal
input-of-comparison = { $name }, comparación { $number }
input-from-comparison = { $name } de la comparación { $number }
input-of-the-air = { $name }, { $what }
input-relative = { $name } (valor relativo)
input-sensor = sensor { $id }
input-formula = fórmula { $name }
input-altitude = densidad del aire, según la altitud
input-co2 = CO₂, no medido
input-psychrometer = coeficiente del psicrómetro
input-between-days = entre días, { $load }
input-height = altura de { $id }
input-magnetism = magnetismo de { $id }
input-buoyancy = empuje de { $id }, sin corregir
input-one-calibration = covarianza de patrones de una misma calibración
input-correlation = correlación de { $ids }
input-value-and-volume = covarianza del valor y el volumen de { $id }
input-shared-scatter = dispersión de lecturas comunes a varias comparaciones
input-shared-errors = errores del comparador comunes a varias comparaciones
input-smaller-terms = { $count } términos menores

## What a remark is about

all-weighings = todas las pesadas
all-weights = todas las pesas calibradas
other-weights = las demás pesas
all-references = todas las pesas patrón
against = { $b } frente a { $a }
sides-with-number = { $sides } (comparación { $number })

## Remarks on a check that has no phrase of its own

remark-in-english = (En inglés) { $finding }
remark-passed = La comprobación se superó.
remark-doubt = Una comprobación del laboratorio ha suscitado una duda.
remark-not-met = No se cumple un requisito de las comprobaciones del laboratorio.

## Remarks on a result

remark-zero = La incertidumbre es cero, porque todas las magnitudes de entrada son exactas.
remark-coverage = Gran parte de la incertidumbre se estima con pocos valores, por lo que k = { $k }, según la t de Student con { $dof } grados efectivos de libertad.
remark-second-order = El producto de las incertidumbres de la densidad del aire y del volumen eleva u de { $first } mg a { $second } mg.
remark-no-class = No se indica ninguna clase, por lo que no se evalúa la conformidad.
remark-no-mpe = La clase { $class } no tiene pesas de { $nominal }, por lo que no se evalúa la conformidad.
grade-class = la clase { $class }
grade-customer = la tolerancia del cliente
share-third = un tercio del EMP
share-part = { $fraction } del EMP
share-whole = el EMP
remark-large-u = U = { $expanded } supera { $share } de { $grade }, que es { $limit }.
remark-large-cmc = U = { $expanded } supera { $share } de { $grade }, que es { $limit }. U es la CMC del laboratorio.
remark-large-term = U = { $expanded } supera { $share } de { $grade }, que es { $limit }. El mayor término es: { $term }.
remark-fails = No es conforme con { $grade }: el error de { $error } rebasa el límite de aceptación de { $acceptance }, con un EMP de { $limit }.
remark-fails-by = No es conforme con { $grade }. Motivo: { $grounds }.
remark-not-shown = La conformidad con { $grade } no queda demostrada, porque U es demasiado grande.
remark-not-shown-by = La conformidad con { $grade } no queda demostrada. Motivo: { $grounds }.
remark-conditional = Para { $grade }, { $verdict }: el error de { $error } está en la zona de seguridad en torno al EMP de { $limit }.
remark-no-cmc = El laboratorio no tiene CMC para { $nominal }, por lo que esta pesa queda fuera de su alcance.
remark-raised-to-cmc = U se eleva de { $own } mg a la CMC del laboratorio, de { $cmc } mg.
remark-implausible = El error de { $error } es { $distance }.
times-the-mpe = { $times } veces el EMP
share-of-nominal = el { $share } % del valor nominal
remark-monte-carlo = Monte Carlo da de { $low } a { $high } mg, lo que no confirma el intervalo de primer orden, de { $from } a { $to } mg. El certificado indica la U de primer orden.
remark-no-variance = Una magnitud de entrada tiene dos grados de libertad o menos, por lo que su distribución t no tiene varianza finita y Monte Carlo no da u. El intervalo sigue siendo válido.

## Remarks on the weights

remark-material = La densidad se toma de la tabla de la R 111 para { $material }: { $density } kg/m³ con U = { $expanded } kg/m³.
remark-no-density = No se indica la densidad, por lo que se toma exactamente 8000 kg/m³.
remark-stabilisation = La estabilización duró { $hours } h, y el laboratorio exige { $asked } h.
remark-stabilisation-unknown = No consta el inicio de su estabilización térmica, y el laboratorio exige { $asked } h.
remark-exact-volume = Su volumen no tiene incertidumbre y se considera exacto.
remark-exact-density = Su densidad no tiene incertidumbre y se considera exacta.
remark-expansion = No se indica la dilatación, por lo que se toma la del acero inoxidable: { $expansion }e-6 /K.
remark-linear-expansion = Una dilatación de { $expansion }e-6 /K parece un coeficiente lineal. Se necesita el cúbico, que es el triple.
remark-density-unknown = No se indica la densidad, por lo que no se comprueban sus límites.
remark-density-outside = La { $name } de { $value } kg/m³ está fuera de los límites de la clase { $class }, { $limits }.
remark-density-near = La { $name } de { $value } kg/m³ está dentro de los límites de la clase { $class }, { $limits }, pero su U de { $expanded } kg/m³ los rebasa.
remark-density-in-doubt = La { $name } de { $value } kg/m³ está fuera de los límites de la clase { $class }, { $limits }, pero su U de { $expanded } kg/m³ entra en ellos.
or-more = { $least } o más
remark-magnetism-outside = La { $name } de { $value } rebasa el límite de la clase { $class }, { $limit }.
remark-magnetic-forces = { $finding } Las fuerzas magnéticas pueden haber afectado a su pesada.
remark-thin-air = El aire es tan poco denso como por encima de { $metres } m. Allí la R 111 pide para la clase { $class } una densidad conocida, no tabulada.

## Remarks on the references and instruments

remark-class-only = Solo se conoce por su clase: el valor nominal, con u = EMP/√3.
remark-exact-reference = Su valor no tiene incertidumbre y se considera exacto.
remark-no-instability = No se indica inestabilidad, por lo que se supone sin cambios desde su calibración.
remark-history = Su inestabilidad se toma como ±{ $width } mg, según el mayor cambio entre sus { $count } calibraciones.
remark-calibration-air = No se indica la densidad del aire en su propia calibración, por lo que su valor se supone independiente de su volumen.
remark-reference-dof = El k = { $k } de su certificado sugiere en torno a { $dof } { $dof ->
        [one] grado
       *[other] grados
    } de libertad, pero no se indican, por lo que su incertidumbre se supone bien conocida.
remark-correlated-references = Estos patrones se usan juntos, por lo que sus errores se suponen totalmente correlacionados y sus incertidumbres se suman.
remark-independent-references = Los patrones se suponen independientes entre sí.
remark-other-references = Los patrones que no se usan juntos ni proceden de una misma calibración de este laboratorio se suponen independientes entre sí.
remark-reference-no-class = No se indica una clase de la R 111 para el patrón { $ids }, por lo que solo se evalúa su incertidumbre.
remark-reference-finest = El patrón { $ids } es de clase { $coarsest }, la más exacta que existe, por lo que solo se evalúa su incertidumbre.
remark-reference-same = El patrón { $ids } es de clase { $coarsest }, la misma que esta pesa. La R 111 pide normalmente una clase más exacta.
remark-reference-coarser = El patrón { $ids } es de clase { $coarsest }, menos exacta que { $class }. La R 111 pide una clase más exacta.
remark-reference-limits = La clase del patrón { $ids } no es más fina que la de esta pesa.
remark-reference-error = Su masa convencional tiene un error de { $error } mg, que rebasa el EMP de su clase, { $mpe } mg.
remark-reference-disagrees = Frente a los demás patrones difiere { $distance } mg de su propio valor, con u = { $u } mg. Uno de ellos ha cambiado o está mal transcrito.
its-calibration = Su registro de calibración
its-certificate = Su certificado { $number }
remark-replaced = { $it } ha sido sustituido por { $by }.
remark-withdrawn = { $it } ha sido retirado.
remark-later = { $it } es del { $date }, posterior a esta calibración del { $day }.
remark-expired = { $it } venció el { $due }, antes de esta calibración del { $day }.
remark-expired-during = { $it } venció el { $due }, antes de que esta calibración terminara el { $day }.
remark-no-due-date = { $it } no tiene fecha de vencimiento, por lo que no se comprueba su antigüedad.
remark-comparator = No se indica ningún error por { $effects }, por lo que no se cuenta ninguno.
remark-capacity = Una carga de { $load } supera su capacidad.
remark-pooled-dof = No se indican los grados de libertad de la s agrupada, por lo que se supone bien conocida.
remark-pooled-history = Su s agrupada de { $s } mg procede de { $count } { $count ->
        [one] certificado anterior
       *[other] certificados anteriores
    }.
remark-sensor-range = La lectura de { $reading } { $unit } está fuera de su intervalo calibrado, de { $first } a { $last } { $unit }.
remark-sensor-corrected = A sus lecturas se suman las correcciones de su calibración.

## Remarks on the weighings

remark-uncorrected = El empuje no se corrige; se cuenta por ello u = { $u } mg.
remark-buoyancy-allowance = El empuje no se corrige, y la contribución prevista por ello puede ser insuficiente.
remark-no-temperature = No se indica la temperatura, por lo que los volúmenes se toman a 20 °C.
remark-days = La variación entre días se cuenta una vez para las pesadas que se consideran de un mismo día.
remark-no-comparator = No se indica ningún comparador, por lo que la incertidumbre declarada debe incluir la de este.
remark-range = s se estima a partir del recorrido de los ciclos, como permite la R 111 para las clases F2 y M.
remark-one-cycle = La diferencia declarada cuenta como un ciclo, con la s agrupada del comparador.
remark-gravity-gradient = Se supone que la gravedad disminuye con la altura como en aire libre, en { $gradient }e-6 /s².
remark-heights = No consta la altura de todos los centros de masa, por lo que ambos lados se suponen a la misma altura.
remark-unequal = Los lados difieren { $difference } mg en valor nominal, por lo que el resultado depende de la escala del comparador en ese intervalo.
remark-cycles = { $count } { $count ->
        [one] ciclo
       *[other] ciclos
    } { $kind }; la clase { $class } requiere al menos { $fewest }.
remark-cycles-of-unstated-kind = { $count } { $count ->
        [one] ciclo
       *[other] ciclos
    } de tipo no indicado; la clase { $class } requiere { $abba } ABBA o { $aba } ABA.
remark-cycles-unknown = No se indica el número de ciclos de la diferencia declarada, por lo que no se comprueba.
remark-own-cycles = { $count } { $count ->
        [one] ciclo
       *[other] ciclos
    }; el laboratorio pide al menos { $fewest } en la clase { $class }.
remark-own-cycles-unknown = No se indica el número de ciclos, y el laboratorio pide al menos { $fewest } en la clase { $class }.
remark-sample-size = s procede de solo { $count } ciclos. Para la clase { $class }, la R 111 pide { $fewest } o una s agrupada.
remark-no-scatter = Los ciclos coinciden exactamente, por lo que s no dice nada de la dispersión del comparador.
remark-double-substitution = La doble sustitución no es un ciclo de la R 111. Cuenta como ABBA.
remark-cycle-with-drift = El ciclo { $kind } no elimina la deriva del comparador y no es de la R 111. Cuenta como ABA.
remark-rounds = { $rounds } vueltas de { $groups } grupos; lo habitual son { $usual }.
remark-drift = La deriva se toma como un polinomio de orden { $order }.
remark-drift-chosen = La deriva se toma como un polinomio de orden { $order }, elegido por dar la menor s, lo que subestima un poco s.
remark-many-tests = Hay { $tests } pesas a calibrar en un ciclo, y la R 111 permite { $most }.
remark-exchanger = Para la clase { $class }, la R 111 solo permite AB1..BnA con un intercambiador automático cerrado.
remark-drift-matters = La deriva del comparador es suficiente para afectar al resultado.
remark-excluded = Se excluye el ciclo { $cycle }: { $reason }.
remark-a-cycle-excluded = Se excluye un ciclo.
remark-outlier = Un ciclo se aparta de los demás. Está incluido en el resultado.
remark-not-as-planned = El número de ciclos no es el previsto.
remark-cycle-in-doubt = Un ciclo es dudoso.
remark-order = Es dudoso el orden en que se tomaron algunas lecturas.
remark-pattern = Es dudoso a qué carga corresponden algunas lecturas.
remark-slip = Un ciclo se contradice o contradice a los demás. Está incluido en el resultado.
remark-times = La fecha o la hora de algunas lecturas es dudosa.
remark-unit = La unidad de las lecturas es dudosa.
remark-reading-in-doubt = Una lectura es dudosa.

## Remarks on the design and on statistical control

fit-figures = χ² = { $chi } con { $dof } { $dof ->
        [one] grado
       *[other] grados
    } de libertad, razón de Birge de { $birge }
remark-fit = Los datos no concuerdan: { $figures }. El diseño no permite saber dónde está el fallo.
remark-fit-suspect = Los datos no concuerdan: { $figures }. La causa más probable es { $suspect }.
remark-fit-suspects = Los datos no concuerdan: { $figures }. El diseño no permite saber si la causa es { $suspects }.
value-of = el valor de { $id }
comparison-with-sides = la comparación { $number } ({ $b } frente a { $a })
remark-unchecked = Ninguna otra pesada comprueba la comparación { $numbers }, por lo que una equivocación en ella no se notaría.
remark-no-accepted-value = No tiene valor aceptado y su historial es demasiado corto, por lo que no se somete a prueba.
remark-untestable = No puede someterse a prueba: sus valores no tienen dispersión, o su masa aceptada no va acompañada de una densidad.
test-within = { $test } = { $statistic }, dentro del límite de { $limit }
test-beyond = { $test } = { $statistic }, más allá del límite de { $limit }
remark-f-test = s = { $observed } mg frente al valor agrupado de { $expected } mg: { $outcome }.
remark-f-test-up-to = s = { $observed } mg frente al valor agrupado de { $expected } mg para cargas de hasta { $load }: { $outcome }.
remark-t-test = Difiere { $distance } mg de { $against }: { $outcome }.
accepted-value = su valor aceptado
mean-of-history = la media de { $count } valores anteriores
mean-of-few = la media de solo { $count } valores anteriores

## Remarks on the air

remark-condition-unknown = No se indica la { $name }, por lo que no se comprueban los límites de la clase { $class }.
remark-condition-outside = La { $name }, { $found } { $unit }, está fuera del intervalo de { $limits } { $unit } de la clase { $class }.
remark-read-once = La { $name } se leyó una sola vez, por lo que no se comprueba su variación; la clase { $class } permite { $allowed }.
remark-condition-changed = La { $name } varió { $found }; la clase { $class } permite { $allowed }.
in-hours = { $change } { $unit } en { $hours } h
at-most = hasta { $changes }
in-unknown-time = { $change }, en un tiempo desconocido
remark-air-not-measured = La clase { $class } requiere medir el aire, pero su densidad procede de la altitud.
remark-altitude = No se usa una densidad del aire medida. A una altitud de { $metres } m se toma { $density } ± { $width } kg/m³.
remark-unusual-pressure = La presión se aleja mucho de los { $usual } hPa habituales a esta altitud.
remark-exact-determination = Ninguna magnitud de entrada de la medición ({ $method }) tiene incertidumbre, por lo que la densidad del aire se considera exacta.
remark-exact-air-density = La densidad del aire no tiene incertidumbre, por lo que se considera exacta.
remark-no-sensor = La magnitud { $name } no tiene sensor, por lo que se considera exacta.
remark-co2 = No se indica el CO₂, por lo que se toman { $value } ppm con u = { $u } ppm.
remark-psychrometer = El coeficiente del psicrómetro se toma exactamente como { $value } /K.
remark-formula-range = El aire está fuera del intervalo de la fórmula { $formula }: { $limits }. La incertidumbre de la fórmula puede ser mayor que la considerada.
humidity-below = humedad inferior al { $limit } %
density-by-method = { $density } kg/m³ ({ $method })
remark-air-agrees = La densidad del aire de { $used }, usada en el resultado, concuerda con { $other }. La diferencia tiene u = { $u } kg/m³.
remark-air-disagrees = La densidad del aire de { $used }, usada en el resultado, no concuerda con { $other }. La diferencia tiene u = { $u } kg/m³.
remark-shared-air = Varias comparaciones indican { $quantities }. Se supone que los valores proceden de los mismos instrumentos, por lo que sus errores no se compensan.
remark-independent-air = Varias comparaciones indican { $quantities }. Se supone que los valores proceden de instrumentos distintos, por lo que sus errores son independientes.
remark-log-interval = El aire se registró a intervalos largos y se interpola entre ellos.
remark-log = El registro del aire tiene lagunas o valores dudosos.

## Remarks on a barometer

remark-step-unrecorded = No consta: { $step }.
remark-step-off = La desviación ({ $step }) es de { $off } Pa, y el límite es { $limit } Pa.
remark-warm-up = El { $step } duró { $hours } h, y se requieren { $needed } h.
remark-few-weights = El dinamómetro se comprobó con { $count } de las { $needed } pesas { $when }.
remark-pressure-cycles = Cada punto se recorrió en { $count } { $count ->
        [one] ciclo
       *[other] ciclos
    }, en subida y en bajada, con pasos de hasta el { $step } % del intervalo. El método prevé { $needed }, con pasos del 10 %.
remark-wide-point = Las presiones de { $least } a { $most } hPa se toman como un solo punto.
remark-outlying-reading = La lectura de { $reading } hPa se aparta { $off } hPa de su punto. Se utiliza.
remark-implausible-reading = Una lectura se desvía { $off } hPa.
remark-exact-standard = El patrón no tiene incertidumbre.
remark-no-height = No se indica la altura, por lo que ambos instrumentos se suponen al mismo nivel.
remark-gas = El gas de la línea se toma como aire de { $density } kg/m³ a cualquier presión.
remark-site-lacks = A la incertidumbre in situ le falta { $what }.
remark-one-humidity = El ensayo de humedad tiene una sola humedad a menos de { $within } K de { $celsius } °C, por lo que esas lecturas no se usan.

## Terms: verdicts and their grounds

word-conforms = conforme
word-does-not-conform = no conforme
word-conditional-pass = conforme condicional
word-conditional-fail = no conforme condicional
word-not-shown = no demostrada
word-not-judged = no evaluada
word-error = error
word-density = densidad
word-magnetism = magnetismo
word-density-and-magnetism = densidad y magnetismo
word-error-and-density = error y densidad
word-error-and-magnetism = error y magnetismo
word-error-density-and-magnetism = error, densidad y magnetismo
word-uncertainty-and-density = incertidumbre y densidad
word-mpe = EMP
word-simple = aceptación simple
word-guard-band = binaria
word-non-binary = no binaria

## Terms: weights

word-mass = masa
word-force = fuerza
word-conventional-mass = masa convencional
word-nominal-value = valor nominal
word-class = clase
word-serial-number = número de serie
word-volume = volumen
word-assumed-density = densidad supuesta
word-magnetic-susceptibility = susceptibilidad magnética
word-magnetic-polarisation = polarización magnética
word-measured = medido
word-estimated = estimado
word-customer = cliente
word-external = externo
word-not-recorded = no consta
word-platinum = platino
word-nickel-silver = alpaca
word-brass = latón
word-stainless-steel = acero inoxidable
word-carbon-steel = acero al carbono
word-iron = hierro
word-cast-iron-white = fundición blanca
word-cast-iron-grey = fundición gris
word-aluminium = aluminio

## Terms: the air

word-temperature = temperatura
word-pressure = presión
word-humidity = humedad
word-dew-point = punto de rocío
word-wet-bulb = bulbo húmedo
word-co2 = CO₂
word-air-density = densidad del aire
word-air-density-from-the-altitude = densidad del aire según la altitud
word-measured-air-density = densidad del aire medida
word-as-stated = valor declarado
word-variation = variación
word-altitude = altitud
word-standard-atmosphere = atmósfera estándar
word-refractometer = refractómetro
word-refractivity = refractividad
word-specific-refraction = refracción específica
word-frequency-in-vacuum = frecuencia en vacío
word-frequency-in-air = frecuencia en aire
word-buoyancy-artefacts = artefactos de empuje
word-artefacts-difference-in-vacuum = diferencia de los artefactos en vacío
word-artefacts-difference-in-air = diferencia de los artefactos en aire
word-artefacts-difference-of-volume = diferencia de volumen de los artefactos
word-artefacts-difference-of-area = diferencia de superficie de los artefactos
word-adsorption = adsorción

## Terms: weighings and budgets

word-comparator = comparador
word-certificate = certificado
word-circular = circular
word-double-substitution = doble sustitución
word-single-substitution = sustitución simple
word-cycle = ciclo
word-time = hora
word-indicated = indicación
word-buoyancy = empuje
word-difference = diferencia
word-mass-difference = diferencia de masa
word-readability = división de escala
word-resolution = resolución
word-eccentricity = excentricidad
word-sensitivity = sensibilidad
word-sensitivity-weight = pesa de sensibilidad
word-sensitivity-indication = indicación de sensibilidad
word-instability = inestabilidad
word-expansion = dilatación
word-gravity-gradient = gradiente de la gravedad
word-buoyancy-not-corrected = empuje, sin corregir
word-second-order-buoyancy-term = término de empuje de segundo orden
word-all-other-terms = todos los demás términos
word-normal = normal
word-rectangular = rectangular
word-triangular = triangular
word-the-air = el aire
word-the-design = el diseño de pesadas
word-the-references = los patrones
word-the-measurement-data = los datos de medida

## Terms: barometers

word-correction = corrección
word-repeatability = repetibilidad
word-hysteresis = histéresis
word-reference = patrón
word-resolution-of-the-reference = resolución del patrón
word-change-of-the-gauges-zero = cambio del cero de la balanza de presión
word-difference-of-height = diferencia de altura
word-calibration = calibración
word-drift = deriva
word-converter = convertidor
word-warm-up = calentamiento
word-second-warm-up = segundo calentamiento
word-before-the-calibration = antes de la calibración
word-after-the-calibration = después de la calibración
word-linearity-before-the-calibration = linealidad antes de la calibración
word-linearity-after-the-calibration = linealidad después de la calibración
word-zero-before-the-calibration = cero antes de la calibración
word-zero-after-the-calibration = cero después de la calibración
word-dynamometer-before-the-calibration = dinamómetro antes de la calibración
word-dynamometer-after-the-calibration = dinamómetro después de la calibración
word-a-test-at-several-temperatures = un ensayo a varias temperaturas
word-a-test-at-several-humidities = un ensayo a varias humedades
word-the-drift = la deriva

## Terms: amendments

word-adjustment = ajuste
word-made = realizado
word-none = ninguno
word-condition = estado
word-cleaning = limpieza
word-method = método
word-start-of-stabilisation = inicio de la estabilización
word-volume-certificate = certificado de volumen
word-coverage-factor = factor de cobertura
word-date-of-calibration = fecha de calibración
word-date-of-receipt = fecha de recepción
word-decision-rule = regla de decisión
word-description = descripción
word-last-day-of-calibration = último día de la calibración
word-manufacturer = fabricante
word-name = denominación
word-value = valor
word-next-calibration = próxima calibración
word-notes = notas
word-omission = omisión
word-operator = operador
word-order-number = número de pedido
word-place-of-calibration = lugar de calibración
word-result = resultado
word-result-as-found = resultado antes del ajuste
word-uncertainty-on-site = incertidumbre in situ
