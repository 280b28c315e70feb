-- One row: a building's address in the model, with the parts that its text names outright.
WITH given AS (
    SELECT element, building, fact(element, 'address_line') AS line, fact(element, 'address_region') AS region,
        COALESCE(fact(element, 'address_town'), fact(site, 'address_town')) AS town
    FROM buildings
),

-- Revit exports its template's prompt, and beside it the town of the template's sun position.
meant AS (
    SELECT * FROM given
    WHERE NOT matches(line, 'enter address *|* project address *|укажите адрес *|введите адрес *|адрес|адрес проекта')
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
