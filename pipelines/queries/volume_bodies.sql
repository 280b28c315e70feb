-- One row: a body that only stands for a building's volume.
SELECT element FROM bodies
