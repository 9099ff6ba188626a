package io.tstar.ingest.vocabulary;

import io.tstar.input.BadInputException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;

/**
 * What a column can hold, with the headers that name it. Headers are folded and have no spaces. A
 * bar parts ranks: an earlier rank wins, and two columns of one rank are a question for the user.
 *
 * <p>Each field has two lists. The first is what the first release knew, and must not change,
 * because it tells which ids that release gave to a file's rows. Add new headers to the second.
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
          + " kfzkennzeichen immatriculation immat matricula placa | vin vehiclevin | unit unidad",
      "equipid equipno equipnumber eqid eqno unitnr vehid vehno vehiclenr fleetid fleetnr"
          + " unitcode vehicleunit plantno plantid inventarnummer inventarnr wagen lkw tractor"
          + " numerodeparc nodeparc veiculo veicolo voertuig | vehicleplate licenseno licenceno"
          + " platenumber plateno regnumber vrm kenteken targa"),
  DATE(
      "date datum fecha | transactiondate transdate txndate servicedate dateofservice completedat"
          + " completiondate completeddate datecompleted fuelupdate occurredat readingdate repairdate"
          + " expensedate costdate leistungsdatum tankdatum transaktionsdatum dateoperation"
          + " datedoperation datedetransaction fechadeservicio fechaoperacion fechadeoperacion"
          + " | invoicedate rechnungsdatum belegdatum datefacture datedefacture fechafactura"
          + " fechadefactura datetime timestamp | startedat startdate issuedate day",
      "data dato trandate transactiondatetime"),
  AMOUNT(
      "amount cost costs total totalcost totalcosts totalamount totalprice costtotal amounttotal"
          + " grandtotal invoiceamount invoicetotal linetotal lineamount actualcost amountpaid net"
          + " netcost netamount nettotal gross grosscost grossamount grosstotal betrag kosten"
          + " gesamtbetrag gesamtkosten gesamtpreis gesamt summe rechnungsbetrag netto brutto"
          + " nettobetrag bruttobetrag montant cout couts couttotal montanttotal montantht montantttc"
          + " totalht totalttc prixtotal importe coste costo monto importetotal costetotal costototal"
          + " montototal preciototal | totalamountcents amountcents costcents"
          + " | debit soll spend spent expense expenses charge paid value ausgaben depense gasto",
      "amt totalamt netamt extendedcost extendedprice extendedamount extcost extprice"
          + " extamount extended debitamount debits charges chargeamount moneyout paidout"
          + " withdrawal sollbetrag debe cargo bedrag importo"),
  CREDIT(
      "credit haben",
      "credits creditamount creditamt habenbetrag refund refunds refunded refundamount"
          + " rebate rebates reimbursement reimbursed recovered recovery warrantycredit"
          + " warrantyrecovery warrantyrefund moneyin paidin gutschrift erstattung avoir"
          + " remboursement haber abono reembolso"),
  PARTS(
      "parts partscost partstotal partssubtotal materials materialcost materialkosten pieces piezas",
      ""),
  LABOR(
      "labor labour laborcost labourcost labortotal labourtotal laborsubtotal lohn lohnkosten maindoeuvre manodeobra",
      ""),
  QUANTITY(
      "gallons litres liters liter litros usgallons fuelconsumed volume kwh"
          + " | quantity qty units menge anzahl quantite cantidad",
      "fuelqty fuelquantity fuelvolume gals ltrs lts"),
  UNIT_PRICE(
      "unitprice unitcost ppg ppl ppu einzelpreis literpreis stuckpreis prixunitaire preciounitario",
      "volumeprice pumpprice rate"),
  CATEGORY(
      "category kategorie categorie categoria | costtype costcategory expensetype expensecategory"
          + " expenseentrytype expenseentrytypename servicetype repairtype worktype maintenancetype"
          + " kostenart typedecout typededepense tipodegasto tipodecoste | type art typ tipo nature"
          + " | productdescription | product produkt produit producto warenart",
      "typeofexpense typeofcost typeofservice typeofwork expensekind"),
  METER(
      "meter | odometer currentodometer odometerreading odo meterreading metervalue kmstand"
          + " kilometerstand tachostand zahlerstand kilometrage compteur kilometraje odometro"
          + " cuentakilometros | primarymeter primarymetervalue meterentryvalue primarymeterentryvalue"
          + " mileage reading | enginehours hourmeter machinehours smu betriebsstunden heuresmoteur"
          + " horometro | km kms kilometers kilometres kilometer kilometros miles",
      "odometervalue odoreading odometerend endodometer currentmileage mileagereading"
          + " currentmeter hubometer kmreading laufleistung hourmeterreading operatinghours"),
  ID(
      "id | transid transactionid transactionno transactionnumber txnid costid"
          + " | invoice invoiceid invoiceno invoicenumber invoicenr rechnung rechnungsnr"
          + " rechnungsnummer facture nofacture nfacture nodefacture numerodefacture factura nofactura"
          + " nfactura nodefactura numerodefactura | belegnr belegnummer"
          + " | workorder workorderid workorderno workordernumber wono auftragsnummer",
      ""),
  CURRENCY(
      "currency currencycode wahrung waehrung devise monnaie moneda divisa",
      "curr ccy cur valuta currencyiso billingcurrency invoicecurrency"),
  RESET("reset meterreset", ""),
  IN_SERVICE(
      "inservice inservicedate dateinservice inservicesince inserviceon inserviceat placedinservice"
          + " dateplacedinservice inbetriebnahme indienststellung miseenservice datedemiseenservice"
          + " puestaenservicio fechadepuestaenservicio fechapuestaenservicio"
          + " | purchasedate datepurchased dateofpurchase purchased purchasedon acquired acquisitiondate"
          + " dateacquired bought commissioned kaufdatum anschaffung anschaffungsdatum datedachat"
          + " dateachat datedacquisition fechadecompra fechacompra fechadeadquisicion fechadealta"
          + " | erstzulassung miseencirculation datedemiseencirculation fechadematriculacion",
      "inservicedt serviceentrydate acquireddate acquiredon acquisition deliverydate"
          + " datedelivered commissioningdate firstregistration firstregistered"
          + " dateofacquisition zugangsdatum"),
  PRICE(
      "price purchaseprice purchasecost purchaseamount acquisitioncost acquisitionprice originalcost"
          + " capitalcost preis kaufpreis anschaffungspreis anschaffungskosten prix prixdachat"
          + " prixachat coutdacquisition precio preciodecompra preciocompra costedeadquisicion",
      "inservicecost inserviceprice purchasevalue originalprice originalvalue"
          + " acquisitionvalue initialcost capitalizedcost capitalisedcost historicalcost"
          + " anschaffungswert valeurdachat valeurdacquisition valordecompra"),
  CLASS(
      "class assetclass vehicleclass equipmentclass klasse fahrzeugklasse classe clase"
          + " | vehicletype vehicletypename assettype equipmenttype fahrzeugtyp fahrzeugart"
          + " typedevehicule tipodevehiculo | type typ tipo | category kategorie categorie categoria",
      ""),
  NAME(
      "name nom nombre bezeichnung | assetname vehiclename | description designation descripcion",
      "vehicledescription assetdescription equipmentdescription"),
  METER_UNIT(
      "meterunit meterunits odometerunit primarymeterunit distanceunit zahlereinheit"
          + " | einheit unite unidad unit units",
      "odounit odometerunits odometeruom meteruom metertype | uom"),
  START_METER(
      "startmeter startingmeter initialmeter startodometer startingodometer initialodometer"
          + " startmileage startingmileage initialmileage startkm starthours inservicemeter"
          + " inservicemetervalue inserviceodometer anfangskilometerstand anfangskmstand anfangsstand"
          + " kilometrageinitial kilometrajeinicial kminitial kminicial"
          + " | purchasemeter purchasemetervalue purchaseodometer odometeratpurchase mileageatpurchase",
      "hoursatpurchase milesatpurchase kmatpurchase startinghours initialhours startmiles startingmiles startingkm initialkm openingodometer openingmileage"),
  RECORDS_BEGIN("recordsbegin recordsstart recordsfrom", ""),
  AGE_AT_PURCHASE("ageatpurchase ageatpurchaseyears", ""),
  LINE("line productionline linie ligne linea", ""),
  SALE_DATE(
      "saledate datesold solddate soldon sold dateofsale disposaldate datedisposed retired"
          + " retireddate retirementdate verkaufsdatum datedevente fechadeventa"
          + " | outofservice outofservicedate fechadebaja",
      "disposed disposedon disposeddate dateofdisposal auctiondate dateretired retiredon"
          + " scrapped scrapdate abgangsdatum verkauftam datedecession"),
  SALE_AMOUNT(
      "saleamount saleprice soldprice soldfor sellingprice disposalprice disposalamount proceeds"
          + " saleproceeds verkaufspreis verkaufserlos prixdevente preciodeventa",
      "salesprice salevalue soldamount disposalproceeds disposalvalue netproceeds"
          + " auctionprice auctionproceeds hammerprice erlos prixdecession"),
  FROM(
      "",
      "from fromdate datefrom periodstart periodfrom periodstartdate coverstart since von"
          + " desde du"),
  DAY("", "day tag jour dia dd dy dayofmonth"),
  MONTH(
      "",
      "month monat mois mes mm mo mth yearmonth monthyear | period periode periodo zeitraum"
          + " quarter quartal trimestre"),
  YEAR("", "year jahr annee ano yyyy yr fiscalyear financialyear fy"),
  VENDOR(
      "",
      "vendor vendorname supplier suppliername lieferant kreditor fournisseur proveedor |"
          + " garage garagename workshop workshopname shop shopname werkstatt taller repairer"
          + " dealer provider serviceprovider merchant merchantname payee contact contactname |"
          + " vendorid vendorno supplierid supplierno suppliercode | company companyname firma"
          + " seller issuer issuedby billedby paidto creditor rechnungssteller prestataire"
          + " fornitore leverancier"),
  STATUS(
      "",
      "status stage state orderstatus wostatus workorderstatus invoicestatus"
          + " transactionstatus statut etat estado stato"),
  CANCELLED(
      "",
      "void voided cancelled canceled deleted isvoid isvoided iscancelled iscanceled"
          + " isdeleted istemplate storno storniert annule anulado cancelledon canceledon"
          + " cancelledat canceledat cancelleddate canceleddate datecancelled cancellationdate"
          + " voiddate voidedon voidedat deletedat stornodatum reversed isreversed"),
  SIGN(
      "",
      "sign sollhaben sh shkz shkzg shkennzeichen sollhabenkennzeichen sollhabenkz drcr"
          + " crdr dc cd debitcredit creditdebit debitorcredit dcindicator drcrindicator"
          + " debitcreditindicator creditdebitindicator vorzeichen sens debehaber dh signo"),
  REFUND("", "isincome iscredit isrefund"),
  LIFE_TOTAL("", ""),
  BALANCE("", "balance runningbalance runningtotal saldo solde"),
  HOURS(
      "",
      "enginehours hourmeter machinehours operatinghours hourmeterreading enginehrs smu"
          + " betriebsstunden heuresmoteur horometro | hours hrs stunden heures horas"),
  PLATE(
      "",
      "plate plateno platenumber license licence licenseno licenceno licenseplate"
          + " licenceplate numberplate registration registrationnumber registrationno"
          + " vehicleregistration vehiclereg reg regno regnumber rego vrn vrm tag tagno"
          + " kennzeichen kfzkennzeichen immatriculation immat matricula placa"),
  VIN(
      "",
      "vin vehiclevin vinno vinnumber chassis chassisno chassisnumber serial serialno"
          + " serialnumber fin fahrgestellnummer bastidor"),
  MODEL_YEAR(
      "",
      "modelyear vehicleyear yearofmanufacture manufactureyear yearbuilt buildyear baujahr"
          + " modelljahr anneemodele millesime anomodelo | year yr jahr annee ano");

  public static final int UNRANKED = Integer.MAX_VALUE;

  /** Headers of the second list rank below all of the first. */
  private static final int FIRST_LATER_RANK = 100;

  @SuppressWarnings("ImmutableEnumChecker") // Only the constructor writes to it.
  private final Map<String, Integer> ranks = new HashMap<>();

  Field(String firstRelease, String later) {
    addRanks(firstRelease, 0);
    addRanks(later, FIRST_LATER_RANK);
  }

  private void addRanks(String headers, int firstRank) {
    int rank = firstRank;
    for (String header : headers.split(" ", -1)) {
      if (header.equals("|")) {
        rank++;
      } else if (!header.isEmpty()) {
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
    int rank = plainRank(header);
    // A remark in brackets, as in "Price (optional)", says nothing unless it is a unit.
    return rank == UNRANKED && header.hasIdleRemark()
        ? ranks.getOrDefault(header.keyWithoutRemark(), UNRANKED)
        : rank;
  }

  /** Whether the header is one of this field's names. */
  public boolean isNamedBy(Header header) {
    return rank(header) != UNRANKED;
  }

  /** The rank that the first release gave the header. */
  public int firstReleaseRank(Header header) {
    int rank = plainRank(header);
    return rank < FIRST_LATER_RANK ? rank : UNRANKED;
  }

  private int plainRank(Header header) {
    Integer exact = ranks.get(header.key());
    if (exact != null) {
      return exact;
    }
    String bare =
        switch (this) {
          case AMOUNT, CREDIT, PARTS, LABOR, UNIT_PRICE, PRICE, SALE_AMOUNT, BALANCE ->
              header.keyWithoutCurrency();
          case METER, START_METER, QUANTITY, AGE_AT_PURCHASE, HOURS -> header.keyWithoutUnit();
          case DAY, MONTH, YEAR ->
              header
                  .keyWithoutRemark()
                  .replaceFirst(
                      "^(service|billing|invoice|transaction|posting|accounting|report(ing)?|calendar|cost)",
                      "");
          default -> header.keyWithoutRemark();
        };
    return ranks.getOrDefault(bare, UNRANKED);
  }
}
