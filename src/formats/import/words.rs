//! The words of headers and cells, in the main European languages, Russian and Chinese.
//!
//! Each list is separated by spaces and written as [`tokens`] leaves it: lower case, without accents.

pub const LENGTH: &str = "length len lenght l lng lange laenge longueur long longitud largo lunghezza lengte \
    dlugosc comprimento comp delka dlzka langd laengde lengde pituus hossz hosszusag lungime uzunluk boy длина \
    довжина 长 长度 長 長度";
pub const WIDTH: &str = "width wid w breadth b breite largeur larg ancho anchura larghezza breedte szerokosc \
    largura sirka bredd bredde leveys szelesseg latime genislik ширина 宽 宽度 寬 寬度";
pub const HEIGHT: &str = "height h hohe hoehe hauteur alto altura altezza hoogte wysokosc vyska hojd hojde \
    korkeus высота 高 高度";
pub const DEPTH: &str = "depth tiefe profondeur profundidad fondo profondita diepte glebokosc глубина 深 深度";
pub const THICKNESS: &str = "thickness thick thk t dicke starke staerke materialstarke epaisseur ep espesor \
    grosor spessore dikte grubosc espessura tloustka tjocklek tykkelse paksuus vastagsag grosime толщина товщина \
    厚 厚度 板厚";
pub const SIZE: &str = "size sizes dimension dimensions dims format lxw lxb masse mass abmessung abmessungen \
    grosse taille medida medidas dimensiones tamano misura misure dimensioni afmeting afmetingen maat wymiar \
    wymiary dimensoes rozmer размер размеры габариты 尺寸 规格 規格";
pub const QUANTITY: &str = "quantity quantities qty qnty quant qt q count copies pcs pieces demand anzahl anz \
    stuck stueck stk stuckzahl stueckzahl menge quantite qte cantidad cant unidades uds piezas quantita qta \
    pezzi aantal stuks ilosc szt sztuk liczba quantidade qtd qtde pocet ks mnozstvi antal antall maara kpl darab \
    db cantitate adet количество колво кол шт кількість 数量 數量 件数 片数 块数 张数 个数 需求量";
/// These are a quantity only where no other column is one, and they do not merely count the rows.
pub const MAYBE_QUANTITY: &str = "amount number num n nb nombre units pc";
pub const NAME: &str = "name names label description designation bezeichnung benennung beschreibung bauteil \
    teilename nom libelle nombre descripcion designacion denominacion etiqueta nome descrizione denominazione \
    designazione etichetta naam omschrijving benaming aanduiding nazwa opis oznaczenie descricao designacao \
    nazev namn navn nimi наименование обозначение определение имя назва 名称 名稱 品名 部件名称 零件名称 板件名称";
pub const MAYBE_NAME: &str = "part item component piece panel title ref reference id teil element pieza pezzo \
    onderdeel peca formatka деталь детали название 零件 部件 板件";
pub const MATERIAL: &str = "material materials mat materialname werkstoff materiau matiere materiale materiaal \
    materialu materiaalnaam материал материала матеріал 材料 材质 板材 材質";
pub const MAYBE_MATERIAL: &str = "board sheet stock decor dekor colour color kolor couleur farbe platte plyta \
    цвет 颜色 花色";
pub const KIND: &str = "type typ tipo soort rodzaj тип materialtyp materiaaltype materiaalsoort 类型";
pub const ROTATE: &str = "rotate rotation rotatable turn turns turning canrotate drehen drehbar drehung pivoter \
    tourner girar rotar rotacion ruota ruotare rotazione draaien roteren obrot obracanie rotacao поворот \
    вращение вращать 旋转 可旋转 旋轉";
pub const GRAIN: &str = "grain oriented maserung faserrichtung maserrichtung fil veta venatura nerf nerfrichting \
    sloje uslojenie veio текстура волокна 纹理 木纹 纹路 纹理方向";
pub const BAND: &str = "edge edges edging band banding edgeband edgebanding eb kante kanten kantenband umleimer \
    anleimer chant chants canto cantos tapacanto bordo bordatura rand kant kantenband obrzeze okleina krawedz \
    borda fita hrana кромка 封边";
pub const TOP: &str = "top front oben vorne haut avant superior arriba sopra superiore boven gora верх 上";
pub const BOTTOM: &str = "bottom back unten hinten bas arriere inferior abajo sotto inferiore onder dol низ 下";
pub const LEFT: &str = "left links gauche izquierda izquierdo sinistra sinistro lewa esquerda лево слева 左";
pub const RIGHT: &str = "right rechts droite droit derecha derecho destra destro prawa direita право справа 右";
pub const ENABLED: &str = "enabled active use aktiv actif activo attivo actief aktywny ativo активно 启用";
pub const UNIT: &str = "unit units uom einheit unite unidad unita eenheid jednostka unidade ед единица 单位";
pub const COST: &str = "cost price preis kosten prix cout precio coste prezzo costo prijs cena koszt preco цена \
    стоимость 价格 单价";
pub const OFFCUT: &str = "offcut remnant reststuck chute retal остаток 余料";
/// The size to saw, where a list also has the finished one.
pub const RAW: &str = "raw cut cutting rough saw roh zuschnitt debit brute brut cruda crudo corte grezzo grezza \
    taglio onbewerkt zaag wstepna bruto bruta пильная заготовки 开料 下料 裁切";
pub const FINISHED: &str = "finished finish final net bbox fertig capable finie fini acabada acabado finito \
    finita netto afgewerkt gotowa чистовая готовая 成品 完成";
pub const TOTAL: &str = "total totals sum subtotal summe gesamt gesamtsumme zwischensumme totaux totale totaal \
    suma razem lacznie celkem summa итого всего сумма 合计 总计 小计 总数 合計";
/// Words that make a header about something other than the part's own size, name or material.
pub const ELSEWHERE: &str = "area volume weight tag tags holes hole grooving groove include job cabinet project \
    customer client library parent import instance layer url flache surface";
/// Words that change nothing in a header.
pub const FILLER: &str = "part parts panel piece item of the in de du la le del della da do di van der w по x \
    teil детали 板件";

pub const YES: &str = "yes y true t 1 x on ja j wahr oui o vrai si s vero sim tak prawda ano waar да д истина 是 \
    可 有 ✓ ✔ √ +";
pub const NO: &str = "no n false f 0 off none nein falsch non faux falso nao nie falsz ne nee onwaar нет н ложь \
    否 不 不可 无 - –";
pub const ALONG_LENGTH: &str = "v vertical l length lengthwise long along langs laengs longueur largo вдоль 竖 竖纹 \
    顺纹 长";
pub const ALONG_WIDTH: &str = "h horizontal w width widthwise cross across quer largeur ancho поперек 横 横纹 宽";

/// OpenCutList's material types that are cut from sheets, or are not known not to be.
pub const SHEET_KINDS: &str = "sheet panneau platte tablero pannello paneel arkusz chapa панель 板材 undefined \
    indefini undefiniert unbestimmt indefinido indefinito definito ongedefinieerd niezdefiniowany nieokreslony \
    неопределенный определен";
pub const OTHER_KINDS: &str = "hardware solid dimensional edge veneer beschlag massivholz kantenband furnier \
    accessoire quincaillerie massif chant placage barre herraje maciza canto ferramenta massello bordo beslag \
    okucie фурнитура кромка массив";

/// Roots that German and Dutch join to other words, and Chinese writes without spaces.
const STEMS: [&str; 34] = [
    "laenge",
    "lange",
    "breite",
    "dicke",
    "lengte",
    "breedte",
    "zuschnitt",
    "fertig",
    "roh",
    "zaag",
    "edge",
    "length",
    "width",
    "封边",
    "开料",
    "下料",
    "裁切",
    "成品",
    "完成",
    "板件",
    "名称",
    "长度",
    "宽度",
    "厚度",
    "数量",
    "材料",
    "尺寸",
    "单位",
    "长",
    "宽",
    "上",
    "下",
    "左",
    "右",
];

pub fn is_in(list: &str, token: &str) -> bool {
    list.split_ascii_whitespace().any(|word| word == token)
}

/// Lower case, without accents or full-width forms.
pub fn fold(text: &str) -> String {
    const PLAIN: [(&str, &str); 17] = [
        ("àáâãäåąă", "a"),
        ("çćč", "c"),
        ("ď", "d"),
        ("èéêëęě", "e"),
        ("ìíîïı", "i"),
        ("łĺľ", "l"),
        ("ñńň", "n"),
        ("òóôõöøő", "o"),
        ("ř", "r"),
        ("śšşș", "s"),
        ("ťţț", "t"),
        ("ùúûüůű", "u"),
        ("ý", "y"),
        ("źżž", "z"),
        ("ß", "ss"),
        ("æ", "ae"),
        ("ё", "е"),
    ];
    let mut folded = String::new();
    for c in text.trim().chars().flat_map(char::to_lowercase) {
        match c {
            _ if c.is_ascii() => folded.push(c),
            '\u{300}'..='\u{36f}' | '\u{200b}' | '\u{feff}' => {}
            '\u{ff01}'..='\u{ff5e}' => folded.extend(char::from_u32(c as u32 - 0xfee0)),
            _ => match PLAIN.iter().find(|(accented, _)| accented.contains(c)) {
                Some((_, plain)) => folded += plain,
                None => folded.push(c),
            },
        }
    }
    folded
}

/// The words and numbers of a header, in their order.
pub fn tokens(text: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut previous = ' ';
    for c in text.chars().take(80) {
        let starts_word = previous.is_lowercase() && c.is_uppercase()
            || previous.is_numeric() != c.is_numeric()
            || previous.is_ascii_alphabetic() && c > '\u{2e80}' && c < '\u{ff00}'
            || c.is_ascii_alphabetic() && previous > '\u{2e80}' && previous < '\u{ff00}';
        spaced.extend(starts_word.then_some(' ').into_iter().chain([c]));
        previous = c;
    }
    let folded = fold(&spaced).replace("q.ta", "qta").replace("q'ty", "qty");
    folded.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).flat_map(split_compound).collect()
}

/// A word made wholly of stems falls into them, and any other stays as it is.
fn split_compound(word: &str) -> Vec<String> {
    let (mut rest, mut stems) = (word, Vec::new());
    while let Some(stem) = STEMS.into_iter().find(|stem| rest.starts_with(stem)) {
        stems.push(stem.to_owned());
        rest = &rest[stem.len()..];
    }
    if rest.is_empty() { stems } else { vec![word.to_owned()] }
}

/// Yes or no, if the cell says either.
pub fn flag(cell: &str) -> Option<bool> {
    let folded = fold(cell);
    let folded = folded.strip_suffix(".0").unwrap_or(folded.trim_end_matches('.'));
    [(YES, true), (NO, false)].into_iter().find(|(list, _)| is_in(list, folded)).map(|(_, value)| value)
}
