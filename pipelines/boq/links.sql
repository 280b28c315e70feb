-- One row: a line's link to one file, with the marks that let a template nest sections, works and links in one pass.
WITH links AS (
    SELECT
        bill, line_key, file_name, element IS NULL AS is_manual, CAST(page AS BIGINT) AS page,
        COUNT(DISTINCT element) AS elements, STRING_AGG(DISTINCT guid, ' ' ORDER BY guid) AS guids
    FROM bill_items
    WHERE bill IN (SELECT MIN(bill) FROM bills)
    GROUP BY bill, line_key, file_name, element IS NULL, page
),

ordered AS (
    SELECT
        l.section_number, l.section, l.number, l.name, l.unit, l.quantity, l.formula,
        filled(CONCAT_WS('. ', 'Чертежи: ' || d.reference, l.comment)) AS comment, k.file_name,
        k.guids, k.elements, k.page, DENSE_RANK() OVER (ORDER BY k.file_name) AS file_id,
        ROW_NUMBER() OVER (ORDER BY l.number, k.file_name, k.is_manual, k.page) AS place
    FROM links AS k JOIN bill_lines AS l ON l.bill = k.bill AND l.line_key = k.line_key
    JOIN line_drawings AS d ON d.bill = k.bill AND d.line_key = k.line_key
)

SELECT
    section_number, section, number, name, unit, quantity, formula, comment, file_id, file_name, guids, elements,
    page, place,
    place = MIN(place) OVER (PARTITION BY file_id) AS is_first_of_file,
    place = MIN(place) OVER (PARTITION BY section_number) AS opens_section,
    place = MAX(place) OVER (PARTITION BY section_number) AS closes_section,
    place = MIN(place) OVER (PARTITION BY number) AS opens_work,
    place = MAX(place) OVER (PARTITION BY number) AS closes_work
FROM ordered
ORDER BY place
