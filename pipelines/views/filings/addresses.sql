-- One row: a building's address in the model, with the parts that its text names outright.
-- Key: element
WITH given AS (
    SELECT b.element, b.building, fact(b.element, 'address_line') AS line, fact(b.element, 'address_region') AS region,
        COALESCE(fact(b.element, 'address_town'), fact(b.site, 'address_town')) AS town,
        matches(f.exporter, '*revit*') AS is_from_revit
    FROM buildings AS b
    JOIN objects AS o ON o.element = b.element
    JOIN files AS f ON f.file = o.file
),

-- Templates leave a prompt in the line. Revit fills the town and region from the place that it uses
-- for the sun, so they are doubtful even beside a real line.
meant AS (
    SELECT * FROM given
    WHERE NOT (matches(line, '* адрес *|* address *|*adresse *') AND line !~ '\d' AND line IS NOT NULL)
        AND (line IS NOT NULL OR NOT is_from_revit)
),

split AS (
    SELECT *,
        regexp_extract(town, '(?i)^(г|гор|город|с|село|д|дер|деревня|п|пос|пос[её]лок|пгт)[.\s]') AS town_word,
        regexp_extract(line, '(?i)(?:^|,)\s*((?:[^,]*\s)?(?:улица|ул|проспект|просп|пр-кт|пр-т|переулок|пер|бульвар|б-р|шоссе|ш|набережная|наб|площадь|пл|проезд|аллея|тупик)(?:[.\s][^,]*)?)(?:,|$)') AS street_part
    FROM meant
),

worded AS (
    SELECT *,
        regexp_extract(street_part, '^(\S+?)[.\s]') AS first_word,
        regexp_extract(street_part, '\s(\S+)\s*$') AS last_word
    FROM split
)

SELECT element, building, line, region,
    CASE WHEN is_from_revit THEN 'estimated' END AS town_status,
    CASE WHEN is_from_revit THEN 'Revit может брать город и регион из шаблона.' END AS town_note,
    lookup('address_words', 'title', 'word', town_word) AS locality_type,
    CASE WHEN town_word IS NULL THEN town ELSE regexp_extract(town, '^\p{L}+[.\s]+(.+)$') END AS locality,
    CASE WHEN matches(first_word, 'г|гор|город|с|село|д|дер|деревня|п|пос|поселок|пгт') THEN NULL
        ELSE COALESCE(lookup('address_words', 'title', 'word', first_word), lookup('address_words', 'title', 'word', last_word))
    END AS street_type,
    CASE
        WHEN matches(first_word, 'г|гор|город|с|село|д|дер|деревня|п|пос|поселок|пгт') THEN NULL
        WHEN lookup('address_words', 'title', 'word', first_word) IS NOT NULL
            THEN regexp_extract(street_part, '(?i)^\S+?[.\s]+(.+?)(?:\s+(?:д|дом)[.\s]*\d.*)?$')
        WHEN lookup('address_words', 'title', 'word', last_word) IS NOT NULL
            THEN regexp_extract(street_part, '^(.+?)\s+\S+\s*$')
    END AS street,
    regexp_extract(line, '(?i)(?:^|[\s,])(?:дом|д)[.\s№]*(\d[^\s,]*)') AS house,
    regexp_extract(line, '(?i)(?:^|[\s,])(?:литера|литер|лит)[.\s]+([^\s,]+)') AS letter,
    COALESCE(
        regexp_extract(line, '(?i)(?:^|[\s,])(?:корпус|корп|к)[.\s№]*(\d[^\s,]*)'), fact(element, 'address_block')
    ) AS block,
    regexp_extract(line, '(?i)(?:^|[\s,])(?:строение|стр)[.\s№]*(\d[^\s,]*)') AS structure,
    regexp_extract(line, '(?i)(?:^|[\s,])(?:владение|вл)[.\s№]*(\d[^\s,]*)') AS estate
FROM worded
