-- One row: an element's main work, with the traits that the viewer colours by. They are those that rules pick by.
SELECT
    element, "Роль", "Этаж", "Тип", "Марка", "Исполнение", "Сторона", "Часть", "Секция", "Захватка", "Система",
    "Классификатор", "Толщина, мм", "Высота, м", "Длина, м"
FROM work_traits
WHERE is_main AND extra = ''
