-- One row: a file, described by the fields of its name, or by its format where the name does not follow clause 1.8.
SELECT section, name,
    CASE WHEN is_proper THEN CONCAT('ЦИМ стадии П', ' раздела ' || section, ': ' || structure)
        ELSE CONCAT('ЦИМ в формате ', schema)
    END AS description
FROM road_file_names
ORDER BY sort_key(name), file
