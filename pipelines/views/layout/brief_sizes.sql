-- One row: a size of apartments, with what the user's brief asks of it.
-- Key: size
SELECT
    size, title, row AS place,
    CASE size
        WHEN 'studio' THEN figure('brief.share_studio')
        WHEN '1' THEN figure('brief.share_1')
        WHEN '2' THEN figure('brief.share_2')
        WHEN '3' THEN figure('brief.share_3')
        WHEN '4plus' THEN figure('brief.share_4plus')
    END AS share,
    CASE size
        WHEN 'studio' THEN figure('brief.least_area_studio')
        WHEN '1' THEN figure('brief.least_area_1')
        WHEN '2' THEN figure('brief.least_area_2')
        WHEN '3' THEN figure('brief.least_area_3')
        WHEN '4plus' THEN figure('brief.least_area_4plus')
    END AS least_area,
    CASE size
        WHEN 'studio' THEN figure('brief.most_area_studio')
        WHEN '1' THEN figure('brief.most_area_1')
        WHEN '2' THEN figure('brief.most_area_2')
        WHEN '3' THEN figure('brief.most_area_3')
        WHEN '4plus' THEN figure('brief.most_area_4plus')
    END AS most_area
FROM apartment_sizes
