package io.tstar.ingest.vocabulary;

import io.tstar.input.BadInputException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;

/**
 * What a column can hold, with the headers that name it. Headers are folded and have no spaces. A
 * bar parts ranks: an earlier rank wins, and two columns of one rank are a question for the user.
 */
public enum Field {
  ASSET(
      "asset customvehicleassetid | assetid assetno assetnumber assetcode assettag"
          + " | vehicleid vehicleno vehiclenumber vehiclecode fleetno fleetnumber equipmentid"
          + " equipmentno equipmentnumber truckid truckno trucknumber machineid machineno busno"
          + " busnumber carid fahrzeugid fahrzeugnr fahrzeugnummer idvehicule nvehicule novehicule"
          + " idvehiculo novehiculo | unitid unitno unitnumber"
          + " | vehicle truck equipment machine car bus van fahrzeug maschine vehicule vehiculo"
          + " camion activo equipo engin | vehiclename assetname carname equipmentname"
          + " | plate licenseplate licenceplate numberplate registration registrationnumber"
          + " registrationno vehicleregistration vehiclereg reg regno rego vrn kennzeichen"
          + " kfzkennzeichen immatriculation immat matricula placa | vin vehiclevin | unit unidad"),
  DATE(
      "date datum fecha | transactiondate transdate txndate servicedate dateofservice completedat"
          + " completiondate completeddate datecompleted fuelupdate occurredat readingdate repairdate"
          + " expensedate costdate leistungsdatum tankdatum transaktionsdatum dateoperation"
          + " datedoperation datedetransaction fechadeservicio fechaoperacion fechadeoperacion"
          + " | invoicedate rechnungsdatum belegdatum datefacture datedefacture fechafactura"
          + " fechadefactura datetime timestamp | startedat startdate issuedate day"),
  FROM("from fromdate datefrom periodstart periodfrom since von desde du"),
  AMOUNT(
      "amount cost costs total totalcost totalcosts totalamount totalprice costtotal amounttotal"
          + " grandtotal invoiceamount invoicetotal linetotal lineamount actualcost amountpaid net"
          + " netcost netamount nettotal gross grosscost grossamount grosstotal betrag kosten"
          + " gesamtbetrag gesamtkosten gesamtpreis gesamt summe rechnungsbetrag netto brutto"
          + " nettobetrag bruttobetrag montant cout couts couttotal montanttotal montantht montantttc"
          + " totalht totalttc prixtotal importe coste costo monto importetotal costetotal costototal"
          + " montototal preciototal | totalamountcents amountcents costcents"
          + " | debit soll spend spent expense expenses charge paid value ausgaben depense gasto"),
  CREDIT("credit haben"),
  PARTS(
      "parts partscost partstotal partssubtotal materials materialcost materialkosten pieces piezas"),
  LABOR(
      "labor labour laborcost labourcost labortotal labourtotal laborsubtotal lohn lohnkosten maindoeuvre manodeobra"),
  QUANTITY(
      "gallons litres liters liter litros usgallons fuelconsumed volume kwh"
          + " | quantity qty units menge anzahl quantite cantidad"),
  UNIT_PRICE(
      "unitprice unitcost ppg ppl ppu einzelpreis literpreis stuckpreis prixunitaire preciounitario"),
  CATEGORY(
      "category kategorie categorie categoria | costtype costcategory expensetype expensecategory"
          + " expenseentrytype expenseentrytypename servicetype repairtype worktype maintenancetype"
          + " kostenart typedecout typededepense tipodegasto tipodecoste | type art typ tipo nature"
          + " | productdescription | product produkt produit producto warenart"),
  METER(
      "meter | odometer currentodometer odometerreading odo meterreading metervalue kmstand"
          + " kilometerstand tachostand zahlerstand kilometrage compteur kilometraje odometro"
          + " cuentakilometros | primarymeter primarymetervalue meterentryvalue primarymeterentryvalue"
          + " mileage reading | enginehours hourmeter machinehours smu betriebsstunden heuresmoteur"
          + " horometro | km kms kilometers kilometres kilometer kilometros miles"),
  ID(
      "id | transid transactionid transactionno transactionnumber txnid costid"
          + " | invoice invoiceid invoiceno invoicenumber invoicenr rechnung rechnungsnr"
          + " rechnungsnummer facture nofacture nfacture nodefacture numerodefacture factura nofactura"
          + " nfactura nodefactura numerodefactura | belegnr belegnummer"
          + " | workorder workorderid workorderno workordernumber wono auftragsnummer"),
  CURRENCY("currency currencycode wahrung waehrung devise monnaie moneda divisa"),
  RESET("reset meterreset"),
  IN_SERVICE(
      "inservice inservicedate dateinservice inservicesince inserviceon inserviceat placedinservice"
          + " dateplacedinservice inbetriebnahme indienststellung miseenservice datedemiseenservice"
          + " puestaenservicio fechadepuestaenservicio fechapuestaenservicio"
          + " | purchasedate datepurchased dateofpurchase purchased purchasedon acquired acquisitiondate"
          + " dateacquired bought commissioned kaufdatum anschaffung anschaffungsdatum datedachat"
          + " dateachat datedacquisition fechadecompra fechacompra fechadeadquisicion fechadealta"
          + " | erstzulassung miseencirculation datedemiseencirculation fechadematriculacion"),
  PRICE(
      "price purchaseprice purchasecost purchaseamount acquisitioncost acquisitionprice originalcost"
          + " capitalcost preis kaufpreis anschaffungspreis anschaffungskosten prix prixdachat"
          + " prixachat coutdacquisition precio preciodecompra preciocompra costedeadquisicion"),
  CLASS(
      "class assetclass vehicleclass equipmentclass klasse fahrzeugklasse classe clase"
          + " | vehicletype vehicletypename assettype equipmenttype fahrzeugtyp fahrzeugart"
          + " typedevehicule tipodevehiculo | type typ tipo | category kategorie categorie categoria"),
  NAME("name nom nombre bezeichnung | assetname vehiclename | description designation descripcion"),
  METER_UNIT(
      "meterunit meterunits odometerunit primarymeterunit distanceunit zahlereinheit"
          + " | einheit unite unidad unit units"),
  START_METER(
      "startmeter startingmeter initialmeter startodometer startingodometer initialodometer"
          + " startmileage startingmileage initialmileage startkm starthours inservicemeter"
          + " inservicemetervalue inserviceodometer anfangskilometerstand anfangskmstand anfangsstand"
          + " kilometrageinitial kilometrajeinicial kminitial kminicial"
          + " | purchasemeter purchasemetervalue purchaseodometer odometeratpurchase mileageatpurchase"),
  RECORDS_BEGIN("recordsbegin recordsstart recordsfrom"),
  AGE_AT_PURCHASE("ageatpurchase ageatpurchaseyears"),
  LINE("line productionline linie ligne linea"),
  SALE_DATE(
      "saledate datesold solddate soldon sold dateofsale disposaldate datedisposed retired"
          + " retireddate retirementdate verkaufsdatum datedevente fechadeventa"
          + " | outofservice outofservicedate fechadebaja"),
  SALE_AMOUNT(
      "saleamount saleprice soldprice soldfor sellingprice disposalprice disposalamount proceeds"
          + " saleproceeds verkaufspreis verkaufserlos prixdevente preciodeventa");

  public static final int UNRANKED = Integer.MAX_VALUE;

  @SuppressWarnings("ImmutableEnumChecker") // Only the constructor writes to it.
  private final Map<String, Integer> ranks = new HashMap<>();

  Field(String headers) {
    int rank = 0;
    for (String header : headers.split(" ", -1)) {
      if (header.equals("|")) {
        rank++;
      } else {
        ranks.put(header, rank);
      }
    }
  }

  /** The field that {@code --map} calls by this name. */
  public static Field named(String name) {
    StringJoiner known = new StringJoiner(", ");
    for (Field field : values()) {
      if (Header.keyOf(field.label()).equals(Header.keyOf(name))) {
        return field;
      }
      known.add(field.label());
    }
    throw new BadInputException(
        "--map has no field " + BadInputException.quote(name) + "; the fields are " + known + ".");
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** How well the header names this field: 0 is best. */
  public int rank(Header header) {
    Integer exact = ranks.get(header.key());
    if (exact != null) {
      return exact;
    }
    String bare =
        switch (this) {
          case AMOUNT, CREDIT, PARTS, LABOR, UNIT_PRICE, PRICE, SALE_AMOUNT ->
              header.keyWithoutCurrency();
          case METER, START_METER, QUANTITY, AGE_AT_PURCHASE -> header.keyWithoutUnit();
          default -> header.keyWithoutRemark();
        };
    return ranks.getOrDefault(bare, UNRANKED);
  }
}
