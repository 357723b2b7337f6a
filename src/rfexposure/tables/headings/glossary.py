"""The words that headings are made of."""

import re

_SAME = {
    "power": "pwr powers p pout pt po",
    "frequency": "freq frq frequencies f fc fo",
    "antenna": "ant antennas antennae aerial",
    "chain": "chains port ports path paths core",
    "max": "maximum highest maximal",
    "min": "minimum lowest",
    "average": "avg avgp av ave averaged mean rms",
    "peak": "pk pep",
    "gain": "g gains",
    "distance": "r d dist",
    "separation": "seperation sep",
    "density": "pd s mpe dens",
    "limit": "limits limitation threshold thresholds pth criteria criterion allowed allowable "
    "permitted permissible",
    "result": "results calculation calc",
    "calculated": "computed predicted",
    "measured": "meas measurement measuring",
    "conducted": "cond conduct conduction",
    "band": "bands",
    "net": "effective system assembly",
    "count": "qty quantity",
    "target": "nominal rated declared typical typ stated specified",
    "tolerance": "tol ± accuracy",
    "total": "sum summed combined composite aggregate σ",
    "per": "each single",
    "loss": "losses",
    "cable": "feeder feedline line coax connector insertion jumper",
    "channel": "ch chan channels",
    "bandwidth": "bw",
    "mode": "modes modulation protocol standard",
    "radio": "radios technology tech rat module",
    "safe": "safety compliance compliant required",
    "low": "lower start from bottom",
    "high": "upper stop end top",
    "exempt": "exemption exclusion excluded",
    "verdict": "pass fail conclusion complies comply judgment judgement status",
    "note": "notes remark remarks comment comments page",
    "receiver": "rx receive receiving",
    "prf": "repetition prr",
}
SYNONYMS = {word: first for first, others in _SAME.items() for word in others.split()}
_NOISE = """rf tx the of in to at for and incl including include included with plus level value no
number transmit transmitted transmitting transmission operating operation operational unit eut
worst case source based prediction or manufacturer manufacturers by as is
applied actual used tested device equipment production"""
_OTHERS = """output input radiated burst frame time tuneup range eirp erp field strength
duty cycle factor directional isotropic numeric rate data name type setting test
transmitter mimo pulse width length center centre carrier edge ratio margin sar estimated
exposure evaluation parameter available reading electric magnetic spectral"""
NOISE = frozenset(_NOISE.split())
KNOWN = {*_SAME, *SYNONYMS, *NOISE, *_OTHERS.split()}

# Headings and units as labs in China, Taiwan, Japan, Korea and Russia write them. Longest first.
_FOREIGN = {
    "density": "功率密度 電力密度 電力束密度 전력밀도 плотность",
    "tuneup": "调谐 調諧 チューンアップ",
    "frequency": "频率 頻率 周波数 주파수 частота частоты",
    "power": "功率 電力 전력 мощность мощности",
    "output": "输出 輸出 发射 發射 出力 送信 출력 송신 выходная передатчика",
    "conducted": "传导 傳導 伝導 전도",
    "gain": "增益 利得 ゲイン 이득 усиление усиления",
    "antenna": "天线 天線 アンテナ 안테나 антенна антенны",
    "mode": "模式 モード 모드 режим",
    "channel": "信道 通道 频道 頻道 チャンネル チャネル 채널 канал",
    "distance": "距离 距離 거리 расстояние",
    "duty": "占空比 佔空比 デューティ比 듀티",
    "loss": "损耗 損耗 損失 손실 потери",
    "max": "最大 최대 максимальная",
    "limit": "限值 限度値 기준치 предел",
    "MHz": "МГц",
    "GHz": "ГГц",
    "kHz": "кГц",
    "dBm": "дБм",
    "dBi": "дБи",
    "dB": "дБ",
    "mW": "мВт",
    "W": "Вт",
    "cm": "см",
    "mm": "мм",
}
_ENGLISH = {word.lower(): english for english, words in _FOREIGN.items() for word in words.split()}


def respelt(word: str) -> str:
    """The long known word that one slip of a key turns into this one, if there is only one."""
    if len(word) < 5 or word in KNOWN:
        return word
    near = {k for k in KNOWN if len(k) > 4 and k[0] == word[0] and _is_one_slip(word, k)}
    return min(near) if len({SYNONYMS.get(each, each) for each in near}) == 1 else word


def _is_one_slip(typed: str, meant: str) -> bool:
    """A letter that is wrong, missing or extra, or two that changed places."""
    same = next(at for at in range(len(typed) + 1) if typed[at : at + 1] != meant[at : at + 1])
    a, b = typed[same:], meant[same:]
    # A plural can change the meaning, as "carriers" does.
    return a != "s" and (a[1:] in (b[1:], b) or a == b[1:] or a[1::-1] + a[2:] == b)


def in_english(text: str) -> str:
    if text.isascii():
        return text
    # Russian words stand apart, and the others are written with no gap.
    pattern = "|".join(rf"\b{w}\b" if re.match("[а-я]", w) else w for w in _ENGLISH)

    def english(match: re.Match[str]) -> str:
        word = _ENGLISH[match[0].lower()]
        return word if re.match("(?i)[а-я]", match[0]) else f" {word} "

    return re.sub(pattern, english, text, flags=re.IGNORECASE)
