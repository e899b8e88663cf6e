//! The commonest words of some languages, which a plain list does not tell from rare ones of the same length.
//!
//! The lists are model-written, and only roughly in the order of use. They add no word to a dictionary.

pub(super) const COMMON: [&str; 5] = [
    "the of and to a in is it that you for i was he on with as be at are this have not but by they his from or we had \
     she an all her one there will my what so their do if were can when has would no out up me more your who been \
     said about like him them which time into just some than then our its now only other could how know see get go \
     over new good people well make these did any two very first after way us also back most where down day before \
     because much even think should never many may made too here those come man long little through work life still \
     take own old great say must while off why right world last home every always again want am same around love \
     look best each things nothing give let does came went without better under away another place thing need far \
     year years house find tell ever found men once night end keep until told got done put yet three being",
    "der die und in den das ist zu von nicht sich mit ich es des ein sie auf dem er für im eine auch als an so wir \
     aus wie nach was man hat dass du bei noch nur aber wird um sind am war einen wenn oder einer über vor zum kann \
     einem haben sein mehr bis zur werden ihr durch mir wer da doch schon mich dann alle immer alles uns gut sehr \
     ihm ihn wo mein dir dich seine will muss nie ohne nichts viel zeit leben hier heute kein keine wieder tag",
    "de la le et les des à en un est du que une il qui pas pour dans ne a au je ce par sur se plus on vous elle avec \
     son nous tout mais sont ou comme tu sa aux si ses fait cette bien y être me ont lui faire leur même sans ils \
     mon tous peut deux où rien très temps aussi était moi ces ma faut vie jamais toujours quand dit jour peu te",
    "de la que el en y a los no se un del las por es con una lo su para al más me como le pero si mi sus ya o te yo \
     todo este ha sin hay muy cuando está ser tu son bien esta sobre también hasta quien dos donde nos vida entre \
     era ni él fue todos nada tiene tiempo siempre día uno hace mucho puede nunca poco mejor cada mal casa",
    "de het een en van in is dat ik te je niet op die zijn met voor er hij maar aan als ook ze was om dan wat we \
     bij of naar zo nog heeft uit door over al wel me kan geen zich dit hebben meer tot nu wordt moet zij mijn wie \
     veel goed heb hem haar worden daar waar wil had hier deze alles mij altijd tijd dag nooit weer men doen leven",
];

/// The bits that it takes to name the word of a rank, from 0. By Zipf's law its share of prose is about a tenth of one
/// over its rank. Half of that is taken, or "along" would be read as "a long".
pub(super) fn bits_of_rank(rank: usize) -> f32 {
    (20.0 * (rank + 2) as f32).log2()
}
