<?xml version="1.0" encoding="utf-8"?>
<!-- Invented norms in the layout of ФСНБ-2022, for tests. No code, name or rate here is real. -->
<base BaseType="ГЭСН" BaseName="Учебные нормы">
  <ResourcesDirectory>
    <ResourceCategory Type="УЧЕБНЫЕ" CodePrefix="ГЭСН">
      <Section Type="Сборник" Code="06" Name="Бетон">
        <NameGroup BeginName="Устройство железобетонных перекрытий толщиной:">
          <Work Code="06-99-001-01" EndName="до 200 мм" MeasureUnit="100 м3">
            <Resources>
              <Resource Code="1-100-30" EndName="Средний разряд работы 3,0" Quantity="800" />
              <Resource Code="2" Quantity="30" />
              <Resource Code="91.99.01-001" EndName="Кран учебный" MeasureUnit="маш.-ч" Quantity="25" />
              <AbstractResource Code="04.9.99.01" Name="Смесь бетонная" MeasureUnit="м3" Quantity="101.5" />
              <AbstractResource Code="08.9.99.01" Name="Арматура" MeasureUnit="т" Quantity="П" />
            </Resources>
          </Work>
          <Work Code="06-99-001-02" EndName="свыше 200 мм" MeasureUnit="100 м3" />
        </NameGroup>
        <NameGroup BeginName="">
          <Work Code="06-99-002-01" EndName="Устройство железобетонных стен" MeasureUnit="100 м3" />
          <Work Code="06-99-003-01" EndName="Монтаж и демонтаж опалубки перекрытий" MeasureUnit="10 м2" />
        </NameGroup>
      </Section>
      <Section Type="Сборник" Code="08" Name="Кладка">
        <NameGroup BeginName="Кладка стен">
          <Work Code="08-99-001-01" EndName="кирпичных внутренних" MeasureUnit="м3" />
          <Work Code="08-99-002-01" EndName="наружных из газобетонных блоков" MeasureUnit="м3">
            <Resources>
              <Resource Code="1-100-30" EndName="Средний разряд работы 3,0" Quantity="4" />
            </Resources>
          </Work>
        </NameGroup>
      </Section>
      <Section Type="Сборник" Code="15" Name="Отделка">
        <NameGroup BeginName="Штукатурка">
          <Work Code="15-99-001-01" EndName="стен по камню и бетону" MeasureUnit="100 м2" />
          <Work Code="15-99-002-01" EndName="потолков" MeasureUnit="100 м2" />
        </NameGroup>
      </Section>
    </ResourceCategory>
  </ResourcesDirectory>
</base>
