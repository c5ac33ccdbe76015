package org.eyam.internal.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eyam.report.Report;
import org.eyam.report.Table;
import org.jspecify.annotations.Nullable;

/** The report that a job makes, which also has figures. */
record JobReport(
        String title,
        Map<String, @Nullable Object> values,
        List<Table> tables,
        Map<String, String> notes,
        List<FigureGroup> drawings,
        Figure.Axis timeAxis,
        List<String> warnings,
        Map<String, @Nullable Object> provenance,
        String modelText)
        implements Report {
    private record Member(FigureGroup group, int index) {}

    List<Figure> figures() {
        drawings.forEach(FigureGroup::figures);
        return figures(figureNames());
    }

    List<Figure> figures(List<String> names) {
        Map<String, Member> members = members();
        List<Figure> some = new ArrayList<>();
        for (String name : names) {
            Member member = Objects.requireNonNull(members.get(name), name);
            some.add(member.group().figures().get(member.index()).withName(name));
        }
        return some;
    }

    List<String> figureNames() {
        return List.copyOf(members().keySet());
    }

    /** By name. A name that is taken gets a number. */
    private Map<String, Member> members() {
        Map<String, Member> members = new LinkedHashMap<>();
        for (FigureGroup group : drawings) {
            List<String> names = group.namesIfDrawable();
            for (int i = 0; i < names.size(); i++) {
                String name = names.get(i);
                for (int number = 2; members.containsKey(name); number++) {
                    name = names.get(i) + "-" + number;
                }
                members.put(name, new Member(group, i));
            }
        }
        return members;
    }

    @Override
    public String toString() {
        return title + " " + values + " " + tables;
    }
}
