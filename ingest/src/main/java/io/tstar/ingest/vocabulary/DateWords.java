package io.tstar.ingest.vocabulary;

import io.tstar.settings.Categories;
import java.util.HashMap;
import java.util.Map;

/** The words in English, German, French and Spanish dates. */
public final class DateWords {
  private static final Map<String, Integer> MONTHS = new HashMap<>();

  static {
    String[] names = {
      "st nd rd th er of de del den le the monday tuesday wednesday thursday friday saturday sunday"
          + " mon tue tues wed thu thur thurs fri sat sun montag dienstag mittwoch donnerstag freitag"
          + " samstag sonntag mo di mi do fr sa so lundi mardi mercredi jeudi vendredi samedi dimanche"
          + " lun mer jeu ven sam dim lunes martes miercoles jueves viernes sabado domingo mie jue vie"
          + " sab dom",
      "jan january januar janner janv janvier ene enero",
      "feb february februar fev fevr fevrier febrero",
      "mar march marz maerz mrz mars marzo",
      "apr april avr avril abr abril",
      "may mai mayo",
      "jun june juni juin junio",
      "jul july juli juil juillet julio",
      "aug august aou aout ago agosto",
      "sep sept september septembre set septiembre setiembre",
      "oct october okt oktober octobre octubre",
      "nov november novembre noviembre",
      "dec december dez dezember decembre dic diciembre"
    };
    for (int month = 0; month < names.length; month++) {
      for (String name : names[month].split(" ", -1)) {
        MONTHS.put(name, month);
      }
    }
  }

  private DateWords() {}

  /** The month from 1 to 12, 0 for a word to pass over such as a weekday, or -1 for any other. */
  public static int month(String word) {
    return MONTHS.getOrDefault(Categories.fold(word), -1);
  }
}
