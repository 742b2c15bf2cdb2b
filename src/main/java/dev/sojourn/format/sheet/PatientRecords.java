package dev.sojourn.format.sheet;

import static dev.sojourn.input.Text.quote;

import dev.sojourn.format.Derived;
import dev.sojourn.format.Holdings;
import dev.sojourn.format.ModelSource;
import dev.sojourn.format.SourceFile;
import dev.sojourn.input.Binder;
import dev.sojourn.input.Faults;
import dev.sojourn.input.Json;
import dev.sojourn.input.Range;
import dev.sojourn.input.Scalars;
import dev.sojourn.input.Text;
import dev.sojourn.input.UnreadableInputException;
import dev.sojourn.mdp.ModelDefinition;
import dev.sojourn.model.ModelKinds;
import dev.sojourn.model.admission.AdmissionDefinition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Estimates an {@code admission} model from one row per patient and period (Nunes, section 4.3). */
public final class PatientRecords implements Derived {
    private static final Set<Column> COLUMNS = EnumSet.of(Column.PATIENT, Column.SPECIALTY, Column.PERIOD);
    private static final int MOST_RECORDS = 2_000_000;
    private static final Binder BINDER = new Binder(List.of(ModelKinds.ALL));

    /** What the records cannot tell, sent as the upload's constants. */
    record Options(
            @Range(min = 1, max = 100) @Nullable Integer patterns,
            @Range(min = 0) @Nullable Integer maxAdmissions,
            @Nullable List<AdmissionDefinition.Resource> resources,
            @Nullable Long seed) {}

    @Override
    public String tag() {
        return "patient-records";
    }

    @Override
    public boolean recognises(ModelSource source) {
        Set<Column> any = EnumSet.allOf(Column.class);
        // A log of treatments may well have patients and periods too.
        return Sheet.find(source.first(), Titles.of(any, source).seeking(COLUMNS))
                .map(found -> found.header().readAs(found.header().titles.seeking(any)))
                .filter(header -> header.has(Column.PATIENT)
                        && (header.has(Column.SPECIALTY) || !header.has(Column.STATE) || !header.has(Column.ACTION)))
                .isPresent();
    }

    @Override
    public ModelDefinition read(ModelSource source) {
        return BINDER.bind(estimate(source).definition(), ModelDefinition.class);
    }

    @Override
    public Estimate estimate(ModelSource source) {
        SourceFile file = source.single(tag());
        Map<String, JsonNode> constants = new TreeMap<>(source.constants());
        constants.remove(ModelSource.COLUMNS);
        Options options = BINDER.bind(Json.tree(constants), Options.class, new Faults().at("constants"));
        Sheet.Found found = Sheet.find(file, Titles.of(COLUMNS, source))
                .orElseThrow(
                        () -> file.malformed(
                                1,
                                0,
                                "No header was found. Add one with patient, specialty, period, and a column for each resource."));
        List<String> warnings =
                new ArrayList<>(found.sheet() instanceof Separated ? file.encodingWarnings() : List.of());
        List<Integer> columns = resourceColumns(found, warnings);
        Map<String, String> meanings = new LinkedHashMap<>(found.header().meanings());
        columns.forEach(column -> meanings.put(found.header().line.cell(column), "resource"));
        Report report = new Report();
        report.take(
                found.sheet(),
                "patient records",
                meanings,
                found.header().ignored().stream()
                        .filter(title -> !meanings.containsKey(title))
                        .toList());
        warnings.add("The columns "
                + Text.list(columns.stream().map(found.header().line::cell).toList())
                + " were taken as resources. Remove any that is not one, such as an age or a room number.");
        Map<String, Stays> specialties =
                Numbers.settle(file, found.sheet(), warnings, numbers -> gather(file, found, columns, numbers));
        Text.lookalikes(specialties.keySet()).ifPresent(names -> {
            throw file.malformed(
                    0,
                    0,
                    "The specialties " + Text.list(names) + " may be one or two. Spell them alike, or clearly apart.");
        });
        if (specialties.isEmpty() || specialties.size() > 100) {
            throw file.malformed(0, 0, "The records name " + specialties.size() + " specialties. Give from 1 to 100.");
        }
        List<AdmissionDefinition.Resource> resources = options.resources();
        if (resources == null) {
            resources = observed(
                    specialties.values(),
                    columns.stream().map(found.header().line::cell).toList());
            warnings.add(
                    "Each resource has its mean use as target, its highest use as capacity, and costs of 1. Edit the definition, or send 'resources' among the constants.");
        }
        Faults faults = new Faults();
        Scalars.hasLength(
                resources.size(),
                columns.size(),
                "resource column",
                faults.at("constants").at("resources"));
        faults.throwIfAny();
        long periods = specialties.values().stream()
                .flatMap(stays -> stays.usePerPeriod().keySet().stream())
                .distinct()
                .count();
        ObjectNode definition = Json.MAPPER.createObjectNode().put("kind", "admission");
        definition.set(
                "specialties",
                Json.tree(specialties.entrySet().stream()
                        .map(entry -> entry.getValue().estimate(entry.getKey(), options, periods))
                        .toList()));
        definition.set("resources", Json.tree(resources));
        return new Estimate(definition, warnings, report.readings());
    }

    /** A further column is a resource unless most of what it holds starts with a letter. */
    private static List<Integer> resourceColumns(Sheet.Found found, List<String> warnings) {
        int[] lead = new int[found.header().line.cells().size()];
        found.forEachRow(row -> found.header().others().stream()
                .filter(column -> !row.cell(column).isEmpty())
                .forEach(column ->
                        lead[column] += Character.isLetter(row.cell(column).charAt(0)) ? -1 : 1));
        found.header().others().stream()
                .filter(column -> lead[column] <= 0)
                .forEach(column -> warnings.add("The column "
                        + quote(found.header().line.cell(column)) + " holds no numbers, and was ignored."));
        return found.header().others().stream()
                .filter(column -> lead[column] > 0)
                .toList();
    }

    @Override
    public int expansion() {
        return 10;
    }

    private static Map<String, Stays> gather(
            SourceFile file, Sheet.Found found, List<Integer> columns, Numbers numbers) {
        Header header = found.header();
        int patient = header.required(Column.PATIENT);
        int specialty = header.required(Column.SPECIALTY);
        int period = header.required(Column.PERIOD);
        if (columns.isEmpty() || columns.size() > 100) {
            throw file.malformed(
                    header.line.number(),
                    0,
                    "The table has " + columns.size()
                            + " further columns of numbers. Give one for each resource, up to 100.");
        }
        Map<String, Stays> specialties = new TreeMap<>();
        Holdings holdings = file.holdings();
        found.forEachRow(row -> {
            double when = numbers.read(row, period);
            double[] use = columns.stream()
                    .mapToDouble(column -> numbers.read(row, column))
                    .toArray();
            if (when != (int) when || Arrays.stream(use).anyMatch(amount -> amount < 0)) {
                throw file.malformed(
                        row.number(),
                        0,
                        "The row has the period " + Text.number(when) + " and the uses "
                                + Text.shorten(Arrays.toString(use))
                                + ". Number the periods with whole numbers, and make each use 0 or more.");
            } else if (row.number() > MOST_RECORDS) {
                throw UnreadableInputException.tooLarge(
                        file.name(),
                        "The file has more than " + Text.count(MOST_RECORDS)
                                + " records, which is the limit. Send a shorter span of time.");
            }
            holdings.add(Stays.BYTES_PER_RECORD + 16L * use.length);
            specialties
                    .computeIfAbsent(header.name(row, specialty), unseen -> new Stays())
                    .add(header.name(row, patient), (int) when, use);
        });
        return specialties;
    }

    private static List<AdmissionDefinition.Resource> observed(Collection<Stays> specialties, List<String> names) {
        Map<Integer, double[]> totals = new TreeMap<>();
        specialties.forEach(
                stays -> stays.usePerPeriod().forEach((period, use) -> totals.merge(period, use, Stays::sum)));
        return IntStream.range(0, names.size())
                .mapToObj(j -> {
                    DoubleSummaryStatistics use = totals.values().stream()
                            .mapToDouble(total -> total[j])
                            .summaryStatistics();
                    return new AdmissionDefinition.Resource(
                            Text.shorten(names.get(j)),
                            Stays.rounded(use.getMax()),
                            Stays.rounded(use.getAverage()),
                            1,
                            1,
                            1);
                })
                .toList();
    }
}
