<?xml version='1.0' encoding='UTF-8'?>
<LandXML xmlns="http://www.landxml.org/schema/LandXML-1.2" version="1.2" date="2026-01-15" time="12:00:00">
  <Units>
    <Metric areaUnit="squareMeter" linearUnit="meter" volumeUnit="cubicMeter" temperatureUnit="celsius" pressureUnit="milliBars" diameterUnit="millimeter" angularUnit="decimal degrees" directionUnit="decimal degrees" />
  </Units>
  <Project name="Вымышленная_автодорога_Образцово–Примерное" desc="Fictional sample data" />
  <Alignments>
    <Alignment name="Основной_ход" length="1234.56" staStart="0" state="proposed">
      <CoordGeom>
        <Line>
          <Start>0 0</Start>
          <End>0 1000.0</End>
        </Line>
        <Curve rot="ccw">
          <Start>0 1000.0</Start>
          <Center>500.0 1000.0</Center>
          <End>54.016759 1226.050765</End>
        </Curve>
      </CoordGeom>
      <Profile>
        <ProfAlign name="Проектный">
          <PVI>0 100.62</PVI>
          <PVI>1234.56 100.62</PVI>
        </ProfAlign>
      </Profile>
      <Feature name="МОГЭ_КСИ">
        <Property label="КСИ Код класса#XNKC0001" value="HAB" />
        <Property label="КСИ Наименование класса#XNKC0002" value="сооружение автомобильной дороги вне населённых пунктов" />
        <Property label="КСИ Класс строительной информации#XNKC0003" value="CEn" />
      </Feature>
      <Feature name="МОГЭ_Информация">
        <Property label="Категория" value="IV" />
        <Property label="Полосы движения ПК0" value="2" />
        <Property label="Расчетная скорость ПК0" value="80" />
        <Property label="Расчетная скорость ПК1000" value="60" />
        <Property label="Интенсивность в сутки ПК0" value="1400" />
        <Property label="Интенсивность в сутки ПК620.5" value="900" />
      </Feature>
    </Alignment>
  </Alignments>
  <Surfaces>
    <Surface name="Земля" state="existing">
      <Definition surfType="TIN">
        <Pnts>
          <P id="1">-20.0 0 101.0</P>
          <P id="2">-20.0 1000.0 97.0</P>
          <P id="3">20.0 1000.0 97.0</P>
          <P id="4">20.0 0 101.0</P>
        </Pnts>
        <Faces>
          <F>1 2 3</F>
          <F>1 3 4</F>
        </Faces>
      </Definition>
    </Surface>
    <Surface name="Земляное_полотно" state="proposed">
      <Definition surfType="TIN">
        <Pnts>
          <P id="1">-6.0 0 100.0</P>
          <P id="2">-6.0 1000.0 100.0</P>
          <P id="3">6.0 1000.0 100.0</P>
          <P id="4">6.0 0 100.0</P>
        </Pnts>
        <Faces>
          <F>1 2 3</F>
          <F>1 3 4</F>
        </Faces>
      </Definition>
      <Feature name="МОГЭ_КСИ">
        <Property label="КСИ Код класса#XNKC0001" value="ULA" />
        <Property label="КСИ Наименование класса#XNKC0002" value="несущий слой" />
        <Property label="КСИ Класс строительной информации#XNKC0003" value="Com" />
      </Feature>
    </Surface>
    <Surface name="Слой_Песок_средней_крупности" state="proposed">
      <Definition surfType="TIN">
        <Pnts>
          <P id="1">-6.0 0 100.3</P>
          <P id="2">-6.0 1000.0 100.3</P>
          <P id="3">6.0 1000.0 100.3</P>
          <P id="4">6.0 0 100.3</P>
        </Pnts>
        <Faces>
          <F>1 2 3</F>
          <F>1 3 4</F>
        </Faces>
      </Definition>
      <Feature name="МОГЭ_КСИ">
        <Property label="КСИ Код класса#XNKC0001" value="ULA" />
        <Property label="КСИ Наименование класса#XNKC0002" value="несущий слой" />
        <Property label="КСИ Класс строительной информации#XNKC0003" value="Com" />
      </Feature>
      <Feature name="МОГЭ_Информация">
        <Property label="Материал" value="Песок средней крупности" />
      </Feature>
      <Feature name="МОГЭ_Геометрические_параметры">
        <Property label="Толщина" value="0.3" />
        <Property label="Площадь" value="12000.0" />
        <Property label="Объем" value="3600.0" />
      </Feature>
    </Surface>
    <Surface name="Слой_Щебень_М800" state="proposed">
      <Definition surfType="TIN">
        <Pnts>
          <P id="1">-3.8 0 100.5</P>
          <P id="2">-3.8 1000.0 100.5</P>
          <P id="3">3.8 1000.0 100.5</P>
          <P id="4">3.8 0 100.5</P>
        </Pnts>
        <Faces>
          <F>1 2 3</F>
          <F>1 3 4</F>
        </Faces>
      </Definition>
      <Feature name="МОГЭ_КСИ">
        <Property label="КСИ Код класса#XNKC0001" value="ULA" />
        <Property label="КСИ Наименование класса#XNKC0002" value="несущий слой" />
        <Property label="КСИ Класс строительной информации#XNKC0003" value="Com" />
      </Feature>
      <Feature name="МОГЭ_Информация">
        <Property label="Материал" value="Щебень М800" />
      </Feature>
      <Feature name="МОГЭ_Геометрические_параметры">
        <Property label="Толщина" value="0.2" />
        <Property label="Площадь" value="7600.0" />
        <Property label="Объем" value="1520.0" />
      </Feature>
    </Surface>
    <Surface name="Слой_Асфальтобетон_А22Нн" state="proposed">
      <Definition surfType="TIN">
        <Pnts>
          <P id="1">-3.5 0 100.57</P>
          <P id="2">-3.5 1000.0 100.57</P>
          <P id="3">3.5 1000.0 100.57</P>
          <P id="4">3.5 0 100.57</P>
        </Pnts>
        <Faces>
          <F>1 2 3</F>
          <F>1 3 4</F>
        </Faces>
      </Definition>
      <Feature name="МОГЭ_КСИ">
        <Property label="КСИ Код класса#XNKC0001" value="NCA" />
        <Property label="КСИ Наименование класса#XNKC0002" value="дорожное покрытие" />
        <Property label="КСИ Класс строительной информации#XNKC0003" value="Com" />
      </Feature>
      <Feature name="МОГЭ_Информация">
        <Property label="Материал" value="Асфальтобетон А22Нн" />
      </Feature>
      <Feature name="МОГЭ_Геометрические_параметры">
        <Property label="Толщина" value="0.07" />
        <Property label="Площадь" value="7000.0" />
        <Property label="Объем" value="490.0" />
      </Feature>
    </Surface>
    <Surface name="Слой_Асфальтобетон_А16Вн" state="proposed">
      <Definition surfType="TIN">
        <Pnts>
          <P id="1">-3.5 0 100.62</P>
          <P id="2">-3.5 1000.0 100.62</P>
          <P id="3">3.5 1000.0 100.62</P>
          <P id="4">3.5 0 100.62</P>
        </Pnts>
        <Faces>
          <F>1 2 3</F>
          <F>1 3 4</F>
        </Faces>
      </Definition>
      <Feature name="МОГЭ_КСИ">
        <Property label="КСИ Код класса#XNKC0001" value="NCA" />
        <Property label="КСИ Наименование класса#XNKC0002" value="дорожное покрытие" />
        <Property label="КСИ Класс строительной информации#XNKC0003" value="Com" />
      </Feature>
      <Feature name="МОГЭ_Информация">
        <Property label="Материал" value="Асфальтобетон А16Вн" />
      </Feature>
      <Feature name="МОГЭ_Геометрические_параметры">
        <Property label="Толщина" value="0.05" />
        <Property label="Площадь" value="7000.0" />
        <Property label="Объем" value="350.0" />
      </Feature>
    </Surface>
  </Surfaces>
  <Parcels>
    <Parcel name="Полоса_отвода" area="28000.0" parcelType="Постоянный отвод">
      <CoordGeom>
        <Line>
          <Start>-14.0 0</Start>
          <End>-14.0 1000.0</End>
        </Line>
        <Line>
          <Start>-14.0 1000.0</Start>
          <End>14.0 1000.0</End>
        </Line>
        <Line>
          <Start>14.0 1000.0</Start>
          <End>14.0 0</End>
        </Line>
        <Line>
          <Start>14.0 0</Start>
          <End>-14.0 0</End>
        </Line>
      </CoordGeom>
      <Feature name="МОГЭ_КСИ">
        <Property label="КСИ Код класса#XNKC0001" value="FAF" />
        <Property label="КСИ Наименование класса#XNKC0002" value="полоса отвода автомобильной дороги" />
        <Property label="КСИ Класс строительной информации#XNKC0003" value="RZo" />
      </Feature>
    </Parcel>
    <Parcel name="Полоса_для_работ" area="6000.0" parcelType="Временный отвод">
      <CoordGeom>
        <Line>
          <Start>14.0 0</Start>
          <End>14.0 1000.0</End>
        </Line>
        <Line>
          <Start>14.0 1000.0</Start>
          <End>20.0 1000.0</End>
        </Line>
        <Line>
          <Start>20.0 1000.0</Start>
          <End>20.0 0</End>
        </Line>
        <Line>
          <Start>20.0 0</Start>
          <End>14.0 0</End>
        </Line>
      </CoordGeom>
      <Feature name="МОГЭ_КСИ">
        <Property label="КСИ Код класса#XNKC0001" value="FAF" />
        <Property label="КСИ Наименование класса#XNKC0002" value="полоса отвода автомобильной дороги" />
        <Property label="КСИ Класс строительной информации#XNKC0003" value="RZo" />
      </Feature>
    </Parcel>
    <Parcel name="Подпорная_стена" area="30.0" parcelType="Подпорная стена">
      <CoordGeom>
        <Line>
          <Start>6 940</Start>
          <End>6 1000</End>
        </Line>
        <Line>
          <Start>6 1000</Start>
          <End>6.5 1000</End>
        </Line>
        <Line>
          <Start>6.5 1000</Start>
          <End>6.5 940</End>
        </Line>
        <Line>
          <Start>6.5 940</Start>
          <End>6 940</End>
        </Line>
      </CoordGeom>
      <Feature name="МОГЭ_КСИ">
        <Property label="КСИ Код класса#XNKC0001" value="ULL" />
        <Property label="КСИ Наименование класса#XNKC0002" value="подпорная стенка" />
        <Property label="КСИ Класс строительной информации#XNKC0003" value="Com" />
      </Feature>
      <Feature name="МОГЭ_Информация">
        <Property label="Материал" value="Бетон B30 F200 W6" />
      </Feature>
      <Feature name="МОГЭ_Геометрические_параметры">
        <Property label="Объем" value="90.0" />
      </Feature>
      <Feature name="МОГЭ_Строительные_параметры">
        <Property label="A400C_20" value="62.0" />
        <Property label="A240_8" value="11.5" />
      </Feature>
    </Parcel>
  </Parcels>
  <PlanFeatures>
    <PlanFeature name="Борт_слева">
      <CoordGeom>
        <Line>
          <Start>3.5 100</Start>
          <End>3.5 350.5</End>
        </Line>
      </CoordGeom>
      <Feature name="МОГЭ_КСИ">
        <Property label="КСИ Код класса#XNKC0001" value="NDA" />
        <Property label="КСИ Наименование класса#XNKC0002" value="бордюр" />
        <Property label="КСИ Класс строительной информации#XNKC0003" value="Com" />
      </Feature>
      <Feature name="МОГЭ_Информация">
        <Property label="Марка" value="БР100.30.18" />
      </Feature>
      <Feature name="МОГЭ_Геометрические_параметры">
        <Property label="Длина" value="250.5" />
      </Feature>
    </PlanFeature>
    <PlanFeature name="Борт_справа">
      <CoordGeom>
        <Line>
          <Start>-3.68 100</Start>
          <End>-3.68 220</End>
        </Line>
      </CoordGeom>
      <Feature name="МОГЭ_КСИ">
        <Property label="КСИ Код класса#XNKC0001" value="NDA" />
        <Property label="КСИ Наименование класса#XNKC0002" value="бордюр" />
        <Property label="КСИ Класс строительной информации#XNKC0003" value="Com" />
      </Feature>
      <Feature name="МОГЭ_Информация">
        <Property label="Марка" value="БР100.30.18" />
      </Feature>
      <Feature name="МОГЭ_Геометрические_параметры">
        <Property label="Длина" value="120" />
      </Feature>
    </PlanFeature>
    <PlanFeature name="Лоток">
      <CoordGeom>
        <Line>
          <Start>5.4 0</Start>
          <End>5.4 240</End>
        </Line>
      </CoordGeom>
      <Feature name="МОГЭ_КСИ">
        <Property label="КСИ Код класса#XNKC0001" value="WMB" />
        <Property label="КСИ Наименование класса#XNKC0002" value="водосточный желоб" />
        <Property label="КСИ Класс строительной информации#XNKC0003" value="Com" />
      </Feature>
      <Feature name="МОГЭ_Информация">
        <Property label="Марка" value="Б-1-20-50" />
      </Feature>
      <Feature name="МОГЭ_Геометрические_параметры">
        <Property label="Длина" value="240" />
      </Feature>
    </PlanFeature>
    <PlanFeature name="Труба_ПК8">
      <CoordGeom>
        <Line>
          <Start>-10.15 800</Start>
          <End>-10.15 801.5</End>
        </Line>
        <Line>
          <Start>-10.15 801.5</Start>
          <End>10.15 801.5</End>
        </Line>
        <Line>
          <Start>10.15 801.5</Start>
          <End>10.15 800</End>
        </Line>
        <Line>
          <Start>10.15 800</Start>
          <End>-10.15 800</End>
        </Line>
      </CoordGeom>
      <Feature name="МОГЭ_КСИ">
        <Property label="КСИ Код класса#XNKC0001" value="WPA" />
        <Property label="КСИ Наименование класса#XNKC0002" value="труба" />
        <Property label="КСИ Класс строительной информации#XNKC0003" value="Com" />
      </Feature>
      <Feature name="МОГЭ_Информация">
        <Property label="Отверстие" value="1.250x1.250" />
        <Property label="Материал" value="Железобетон" />
      </Feature>
      <Feature name="МОГЭ_Геометрические_параметры">
        <Property label="Длина" value="20.3" />
      </Feature>
    </PlanFeature>
    <PlanFeature name="Ограждение">
      <CoordGeom>
        <Line>
          <Start>-5 700</Start>
          <End>-5 1000</End>
        </Line>
      </CoordGeom>
      <Feature name="МОГЭ_КСИ">
        <Property label="КСИ Код класса#XNKC0001" value="RUA" />
        <Property label="КСИ Наименование класса#XNKC0002" value="ограждение" />
        <Property label="КСИ Класс строительной информации#XNKC0003" value="Com" />
      </Feature>
      <Feature name="МОГЭ_Информация">
        <Property label="Марка" value="21ДО/190-0,75x2,0" />
      </Feature>
      <Feature name="МОГЭ_Геометрические_параметры">
        <Property label="Длина" value="300" />
      </Feature>
    </PlanFeature>
    <PlanFeature name="Осевая_линия">
      <CoordGeom>
        <Line>
          <Start>-0.05 0</Start>
          <End>-0.05 1000.0</End>
        </Line>
      </CoordGeom>
      <Feature name="МОГЭ_КСИ">
        <Property label="КСИ Код класса#XNKC0001" value="PHE" />
        <Property label="КСИ Наименование класса#XNKC0002" value="разметка" />
        <Property label="КСИ Класс строительной информации#XNKC0003" value="Com" />
      </Feature>
      <Feature name="МОГЭ_Информация">
        <Property label="Номер разметки" value="1.1" />
        <Property label="Материал" value="Термопластик" />
      </Feature>
      <Feature name="МОГЭ_Геометрические_параметры">
        <Property label="Длина" value="1000.0" />
        <Property label="Площадь" value="100.0" />
      </Feature>
    </PlanFeature>
    <PlanFeature name="Экран">
      <CoordGeom>
        <Line>
          <Start>5.7 400</Start>
          <End>5.7 490</End>
        </Line>
      </CoordGeom>
      <Feature name="МОГЭ_КСИ">
        <Property label="КСИ Код класса#XNKC0001" value="RQC" />
        <Property label="КСИ Наименование класса#XNKC0002" value="шумовой барьер" />
        <Property label="КСИ Класс строительной информации#XNKC0003" value="Com" />
      </Feature>
      <Feature name="МОГЭ_Информация">
        <Property label="Тип защиты от шума" value="Звукопоглощающий" />
      </Feature>
      <Feature name="МОГЭ_Геометрические_параметры">
        <Property label="Длина" value="90" />
      </Feature>
    </PlanFeature>
  </PlanFeatures>
  <CgPoints>
    <CgPoints name="Группа_Знак_1">
      <CgPoint name="Знак_1">-5.5 50 102</CgPoint>
      <Feature name="МОГЭ_КСИ">
        <Property label="КСИ Код класса#XNKC0001" value="PHD" />
        <Property label="КСИ Наименование класса#XNKC0002" value="знак" />
        <Property label="КСИ Класс строительной информации#XNKC0003" value="Com" />
      </Feature>
      <Feature name="МОГЭ_Информация">
        <Property label="Номер знака" value="2.1" />
      </Feature>
    </CgPoints>
    <CgPoints name="Группа_Знак_2">
      <CgPoint name="Знак_2">-5.9 950 102</CgPoint>
      <Feature name="МОГЭ_КСИ">
        <Property label="КСИ Код класса#XNKC0001" value="PHD" />
        <Property label="КСИ Наименование класса#XNKC0002" value="знак" />
        <Property label="КСИ Класс строительной информации#XNKC0003" value="Com" />
      </Feature>
      <Feature name="МОГЭ_Информация">
        <Property label="Номер знака" value="3.24" />
      </Feature>
    </CgPoints>
  </CgPoints>
</LandXML>
