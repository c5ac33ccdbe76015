"""Eyam's commands as functions. ClientsTest writes this file from the description of the options."""

from __future__ import annotations

import subprocess
from typing import Any, Literal, TypeAlias

import eyam
from eyam import _jobs
from eyam._arguments import Assignments, Count, File, Files, Number, Pairs, Table, Texts, Value, Values

_Unit: TypeAlias = Literal[
    "day",
    "week",
    "month",
    "year",
]
_Method: TypeAlias = Literal[
    "ode",
    "euler",
    "rk4",
    "ssa",
    "dtmc",
    "chain-binomial",
    "euler-binomial",
    "tau",
    "sde",
    "hybrid",
]
_Format: TypeAlias = Literal[
    "text",
    "csv",
    "json",
]
_Baseline: TypeAlias = Literal[
    "ode",
    "euler",
    "rk4",
]
_Dates: TypeAlias = Literal[
    "dmy",
    "mdy",
]
_Weeks: TypeAlias = Literal[
    "iso",
    "mmwr",
]
_Period: TypeAlias = Literal[
    "starting",
    "ending",
]
_Decimal: TypeAlias = Literal[
    "point",
    "comma",
]
_Question: TypeAlias = Literal[
    "transient",
    "final",
    "stationary",
    "quasi-stationary",
    "hitting",
]
_ExactMethod: TypeAlias = Literal[
    "ssa",
    "dtmc",
    "chain-binomial",
]
_Likelihood: TypeAlias = Literal[
    "exact",
    "particle",
]
_By: TypeAlias = Literal[
    "squares",
    "likelihood",
    "posterior",
    "mode",
]
_Intervals: TypeAlias = Literal[
    "profile",
    "quadratic",
    "none",
]
_Sampler: TypeAlias = Literal[
    "auto",
    "nuts",
    "metropolis",
]
_Name: TypeAlias = Literal[
    "sir",
    "sis",
    "sirs",
    "seir",
    "sirv",
    "sir-contacts",
    "sir-11-days",
    "seir-ages",
    "seir-seasonal",
    "ross-macdonald",
    "flu-1978",
    "eyam-1665",
    "eyam-1666",
    "birth-death",
    "ricker",
    "lotka-volterra",
    "lotka-volterra-harvest",
    "lotka-volterra-logistic",
    "rosenzweig-macarthur",
    "competition",
    "lanchester",
]


class ModelCommands:
    _model: dict[str, Any]

    def simulate(
        self,
        *,
        set: Assignments | None = None,
        start: Value | None = None,
        unit: _Unit | None = None,
        method: _Method | None = None,
        dt: Number | None = None,
        runs: Count | None = None,
        first_run: Count | None = None,
        until: Value | None = None,
        every: Number | None = None,
        times: Values | None = None,
        rtol: Number | None = None,
        atol: Number | None = None,
        max_events: Count | None = None,
        infected: Texts | None = None,
        seed: Count | None = None,
        threads: Count | None = None,
        show: Texts | None = None,
        measure: Texts | None = None,
        scenarios: bool = False,
        scenario: Values | None = None,
        quantiles: Values | None = None,
        vary: Pairs | None = None,
        draws: Table | eyam.Report | None = None,
        observe: bool = False,
        paths: bool = False,
        smooth: Count | None = None,
        spark: Value | None = None,
        out_folder: File | None = None,
        format: _Format | None = None,
        table: Value | None = None,
        out: Files | None = None,
        figure: Values | None = None,
        title: Value | None = None,
        x_label: Value | None = None,
        y_label: Value | None = None,
        x_range: Values | None = None,
        y_range: Values | None = None,
        log_y: bool = False,
        hide: Values | None = None,
        size: Value | None = None,
    ) -> eyam.Report:
        """Solve a model's ODEs, or simulate stochastic trajectories.

        Args:
            set: Set a parameter or the initial value of a state. Give a mapping, or texts such as NAME=VALUE.
            start: The date of time 0. Default: from the model or the data.
            unit: The unit of time, in which dates are counted. Default: the model's, or days. Choices: day, week,
                month, year.
            method: The simulation method. Choices: ode, euler, rk4, ssa, dtmc, chain-binomial, euler-binomial, tau,
                sde, hybrid. Default: ode.
            dt: The time step of a fixed-step method, the longest step of a leaping method, and how long noise is held.
            runs: The number of runs. Default: 1.
            first_run: The number of the first run, so that a job can go on from an earlier one's runs with the same
                seed. Default: 1.
            until: The last time or date. Default: the end of the model's time span.
            every: The time between rows. Default: a round step that gives 100 to 500 rows.
            times: Give rows at exactly these times or dates, instead of `until` and `every`. Give one or several.
            rtol: The relative tolerance of the ODE solver. Default: 1e-8.
            atol: One absolute tolerance for all states. Default: 1e-8, and less for a small state.
            max_events: Stop if a run takes more events or steps than this. Default: 1e8.
            infected: The infected states, for r0 and rt. Default: detected. Give one or several.
            seed: The seed of the random numbers. Default: one is drawn and reported.
            threads: The number of threads, which does not change the result. Default: all cores.
            show: Report this instead of the states, such as the prevalence I/N or the incidence count(infection). Give
                one or several.
            measure: Take one number from each run's whole trajectory, such as max(I). The measures are final, max, min,
                time_of_max, average, first_time, time_in, total. Give one or several.
            scenarios: Run each of the model's scenarios beside the baseline.
            scenario: Run this scenario beside the baseline. Give one or several.
            quantiles: Add the table quantiles at these levels. The word hub means the forecast hubs' 23. Give one or
                several.
            vary: Make a scenario of each value, as in beta=0.3,0.5 or beta=0.1..0.5:5. Give a mapping, or texts such as
                NAME=LO..HI:N.
            draws: Give each run parameters from their priors, or from a posterior's JSON or a table of draws. A data
                frame may stand for the file.
            observe: Give synthetic data: the observed columns, drawn from their distributions, in place of the states.
            paths: Give the trajectory of every run.
            smooth: Take a centred moving average over this many rows. Default: 1.
            spark: Run on Apache Spark, as 'local[2]' or spark://HOST:7077. The result is the same.
            out_folder: With `paths` and `spark`, the executors write the trajectories to this new folder.
            format: Print the report as the command would, as text, csv or json.
            table: The table to print. Default: for csv, the first.
            out: Also write this file. Its extension is csv, json, svg, png, pdf or html. Give one or several.
            figure: Draw this figure. JSON lists the names. Default: all. Give one or several.
            title: The figure's title, or a heading over several.
            x_label: The label of the horizontal axis.
            y_label: The label of the vertical axis.
            x_range: The ends of the horizontal axis, as numbers or dates. Give its two ends.
            y_range: The ends of the vertical axis. Give its two ends.
            log_y: Make the vertical axis logarithmic.
            hide: Leave out the series that has this name in a legend. Give one or several.
            size: The picture's size in mm, cm, in or px, as in 85x60mm.
        """
        return _jobs.run("simulate", locals(), self._model)

    def compare(
        self,
        *,
        set: Assignments | None = None,
        start: Value | None = None,
        unit: _Unit | None = None,
        set_stochastic: Assignments | None = None,
        method: _Method | None = None,
        dt: Number | None = None,
        runs: Count | None = None,
        first_run: Count | None = None,
        until: Value | None = None,
        every: Number | None = None,
        times: Values | None = None,
        rtol: Number | None = None,
        atol: Number | None = None,
        max_events: Count | None = None,
        infected: Texts | None = None,
        seed: Count | None = None,
        threads: Count | None = None,
        baseline: _Baseline | None = None,
        tolerance: Number | None = None,
        quantiles: Values | None = None,
        spark: Value | None = None,
        data: Table | None = None,
        time: Value | None = None,
        sheet: Value | None = None,
        where: Pairs | None = None,
        from_: Value | None = None,
        to: Value | None = None,
        column: Pairs | None = None,
        dates: _Dates | None = None,
        weeks: _Weeks | None = None,
        period: _Period | None = None,
        decimal: _Decimal | None = None,
        encoding: Value | None = None,
        missing: Values | None = None,
        blank: Pairs | None = None,
        increments: Values | None = None,
        cases: bool = False,
        sum: bool = False,
        replicates: bool = False,
        split: Values | None = None,
        format: _Format | None = None,
        table: Value | None = None,
        out: Files | None = None,
        figure: Values | None = None,
        title: Value | None = None,
        x_label: Value | None = None,
        y_label: Value | None = None,
        x_range: Values | None = None,
        y_range: Values | None = None,
        log_y: bool = False,
        hide: Values | None = None,
        size: Value | None = None,
    ) -> eyam.Report:
        """Compare the ODE solution with the stochastic runs and the data.

        Args:
            set: Set a parameter or the initial value of a state. Give a mapping, or texts such as NAME=VALUE.
            start: The date of time 0. Default: from the model or the data.
            unit: The unit of time, in which dates are counted. Default: the model's, or days. Choices: day, week,
                month, year.
            set_stochastic: Set a value for the stochastic runs alone. Give a mapping, or texts such as NAME=VALUE.
            method: The method of the runs that are set against the curve. Choices: ode, euler, rk4, ssa, dtmc,
                chain-binomial, euler-binomial, tau, sde, hybrid. Default: ssa.
            dt: The time step of a fixed-step method, the longest step of a leaping method, and how long noise is held.
            runs: The number of stochastic runs. Default: 10000.
            first_run: The number of the first run, so that a job can go on from an earlier one's runs with the same
                seed. Default: 1.
            until: The last time or date. Later data are left out. Default: the end of the data, or of the model's time
                span.
            every: The time between rows, if there are no data. Default: a round step that gives 100 to 500 rows.
            times: Give rows at exactly these times or dates, if there are no data. Give one or several.
            rtol: The relative tolerance of the ODE solver. Default: 1e-8.
            atol: One absolute tolerance for all states. Default: 1e-8, and less for a small state.
            max_events: Stop if a run takes more events or steps than this. Default: 1e8.
            infected: The infected states, for r0 and rt. Default: detected. Give one or several.
            seed: The seed of the random numbers. Default: one is drawn and reported.
            threads: The number of threads, which does not change the result. Default: all cores.
            baseline: The method of the deterministic curve. Default: ode. Choices: ode, euler, rk4.
            tolerance: The relative distance from the curve that the column `within` allows. Default: 0.05.
            quantiles: Add the table quantiles at these levels. The word hub means the forecast hubs' 23. Give one or
                several.
            spark: Run on Apache Spark, as 'local[2]' or spark://HOST:7077. The result is the same.
            data: The data file. Default: the file that the model names. A data frame may stand for the file.
            time: The column of times or dates. Default: detected.
            sheet: The sheet of an Excel or OpenDocument workbook, or the file in a zip archive. Default: detected.
            where: Keep the rows that have this value. Give a mapping, or texts such as COLUMN=VALUE.
            from_: Keep the rows from this date, year or time on. Default: the first row.
            to: Keep the rows up to and including this date, year or time. Default: the last row.
            column: Compare the model's observed NAME with this column. Give a mapping, or texts such as NAME=COLUMN.
            dates: Whether 01/02/2020 has its day or its month first. Default: detected. Choices: dmy, mdy.
            weeks: Whether numbered weeks begin on Monday (ISO) or on Sunday (MMWR epi weeks). Default: detected.
                Choices: iso, mmwr.
            period: Whether a row's time is the start or the end of the period that its incidence covers. Default:
                detected. Choices: starting, ending.
            decimal: The decimal mark, if 1.204 could be read either way. Default: detected. Choices: point, comma.
            encoding: The file's character set, such as windows-1250. Default: detected.
            missing: One more marker of a missing value, such as -999. Give one or several.
            blank: What an empty cell means. Choices: missing, zero, accumulate. Default: missing. Give one or several.
            increments: Turn this column of cumulative counts into incidence (new cases). Give one or several.
            cases: Read a line list, in which each row is one case, and count the cases per unit of time.
            sum: Add up the rows that share a time.
            replicates: Keep each of the rows that share a time as an observation.
            split: Make a column such as cases[North] for each label in this column. Give one or several.
            format: Print the report as the command would, as text, csv or json.
            table: The table to print. Default: for csv, the first.
            out: Also write this file. Its extension is csv, json, svg, png, pdf or html. Give one or several.
            figure: Draw this figure. JSON lists the names. Default: all. Give one or several.
            title: The figure's title, or a heading over several.
            x_label: The label of the horizontal axis.
            y_label: The label of the vertical axis.
            x_range: The ends of the horizontal axis, as numbers or dates. Give its two ends.
            y_range: The ends of the vertical axis. Give its two ends.
            log_y: Make the vertical axis logarithmic.
            hide: Leave out the series that has this name in a legend. Give one or several.
            size: The picture's size in mm, cm, in or px, as in 85x60mm.
        """
        return _jobs.run("compare", locals(), self._model)

    def exact(
        self,
        question: _Question,
        *,
        set: Assignments | None = None,
        start: Value | None = None,
        unit: _Unit | None = None,
        of: str | None = None,
        when: str | None = None,
        method: _ExactMethod | None = None,
        dt: Number | None = None,
        until: Value | None = None,
        every: Number | None = None,
        times: Values | None = None,
        error: Number | None = None,
        max_states: Count | None = None,
        format: _Format | None = None,
        table: Value | None = None,
        out: Files | None = None,
        figure: Values | None = None,
        title: Value | None = None,
        x_label: Value | None = None,
        y_label: Value | None = None,
        x_range: Values | None = None,
        y_range: Values | None = None,
        log_y: bool = False,
        hide: Values | None = None,
        size: Value | None = None,
    ) -> eyam.Report:
        """Compute exact probabilities from the master equation, without sampling.

        Args:
            question: What to compute. Each question has its own `help`. Choices: transient, final, stationary,
                quasi-stationary, hitting.
            set: Set a parameter or the initial value of a state. Give a mapping, or texts such as NAME=VALUE.
            start: The date of time 0. Default: from the model or the data.
            unit: The unit of time, in which dates are counted. Default: the model's, or days. Choices: day, week,
                month, year.
            of: The quantity whose distribution is wanted, such as I.
            when: The condition whose hitting time is wanted, such as "I >= 30".
            method: The method whose Markov chain is solved. Choices: ssa, dtmc, chain-binomial. Default: ssa.
            dt: The time step of a discrete-time method.
            until: For transient and hitting, the last time or date. Default: the end of the model's time span.
            every: For transient and hitting, the time between rows. Default: a round step that gives 100 to 500 rows.
            times: For transient and hitting, give rows at exactly these times or dates. Give one or several.
            error: The most probability that may be lost by truncation. Default: 1e-9.
            max_states: Refuse a Markov chain with more states than this. Default: 2e7.
            format: Print the report as the command would, as text, csv or json.
            table: The table to print. Default: for csv, the first.
            out: Also write this file. Its extension is csv, json, svg, png, pdf or html. Give one or several.
            figure: Draw this figure. JSON lists the names. Default: all. Give one or several.
            title: The figure's title, or a heading over several.
            x_label: The label of the horizontal axis.
            y_label: The label of the vertical axis.
            x_range: The ends of the horizontal axis, as numbers or dates. Give its two ends.
            y_range: The ends of the vertical axis. Give its two ends.
            log_y: Make the vertical axis logarithmic.
            hide: Leave out the series that has this name in a legend. Give one or several.
            size: The picture's size in mm, cm, in or px, as in 85x60mm.
        """
        return _jobs.run("exact", locals(), self._model)

    def chain(
        self,
        *,
        set: Assignments | None = None,
        start: Value | None = None,
        unit: _Unit | None = None,
        steps: Count | None = None,
        until: Value | None = None,
        every: Number | None = None,
        times: Values | None = None,
        path: Texts | None = None,
        method: _ExactMethod | None = None,
        dt: Number | None = None,
        format: _Format | None = None,
        table: Value | None = None,
        out: Files | None = None,
        figure: Values | None = None,
        title: Value | None = None,
        x_label: Value | None = None,
        y_label: Value | None = None,
        x_range: Values | None = None,
        y_range: Values | None = None,
        log_y: bool = False,
        hide: Values | None = None,
        size: Value | None = None,
    ) -> eyam.Report:
        """Find a Markov chain's classes, stationary distribution and absorption times.

        Args:
            set: Set a parameter or the initial value of a state. Give a mapping, or texts such as NAME=VALUE.
            start: The initial state. For a model, a date here is the date of time 0. Default: the first state.
            unit: The unit of time, in which dates are counted. Default: the model's, or days. Choices: day, week,
                month, year.
            steps: Give the distribution after each of N steps.
            until: Give the distribution up to this time.
            every: With `until`, the time between the distributions. Default: a round step that gives 100 to 500 rows.
            times: Give the distribution at exactly these times, instead of `until` and `every`. Give one or several.
            path: Give the probability of this sequence of states, given the first. Give one or several.
            method: The method whose Markov chain is solved. Choices: ssa, dtmc, chain-binomial. Default: ssa for a
                model.
            dt: The time step of a discrete-time method.
            format: Print the report as the command would, as text, csv or json.
            table: The table to print. Default: for csv, the first.
            out: Also write this file. Its extension is csv, json, svg, png, pdf or html. Give one or several.
            figure: Draw this figure. JSON lists the names. Default: all. Give one or several.
            title: The figure's title, or a heading over several.
            x_label: The label of the horizontal axis.
            y_label: The label of the vertical axis.
            x_range: The ends of the horizontal axis, as numbers or dates. Give its two ends.
            y_range: The ends of the vertical axis. Give its two ends.
            log_y: Make the vertical axis logarithmic.
            hide: Leave out the series that has this name in a legend. Give one or several.
            size: The picture's size in mm, cm, in or px, as in 85x60mm.
        """
        return _jobs.run("chain", locals(), self._model)

    def analyze(
        self,
        *,
        set: Assignments | None = None,
        start: Value | None = None,
        unit: _Unit | None = None,
        infected: Texts | None = None,
        plane: Texts | None = None,
        potential: Value | None = None,
        cycles: bool = False,
        forcing: Number | None = None,
        format: _Format | None = None,
        table: Value | None = None,
        out: Files | None = None,
        figure: Values | None = None,
        title: Value | None = None,
        x_label: Value | None = None,
        y_label: Value | None = None,
        x_range: Values | None = None,
        y_range: Values | None = None,
        log_y: bool = False,
        hide: Values | None = None,
        size: Value | None = None,
    ) -> eyam.Report:
        """Find the reproduction number R0, the steady states, the cycles and the phase plane.

        Args:
            set: Set a parameter or the initial value of a state. Give a mapping, or texts such as NAME=VALUE.
            start: The date of time 0. Default: from the model or the data.
            unit: The unit of time, in which dates are counted. Default: the model's, or days. Choices: day, week,
                month, year.
            infected: The infected states. Default: detected. Give one or several.
            plane: The two states of the phase plane. Give one or several.
            potential: The state of the effective potential, for a model with one free state.
            cycles: Find the cycles (periodic orbits), with their periods and Floquet multipliers.
            forcing: The period with which the rates repeat, as with the seasons.
            format: Print the report as the command would, as text, csv or json.
            table: The table to print. Default: for csv, the first.
            out: Also write this file. Its extension is csv, json, svg, png, pdf or html. Give one or several.
            figure: Draw this figure. JSON lists the names. Default: all. Give one or several.
            title: The figure's title, or a heading over several.
            x_label: The label of the horizontal axis.
            y_label: The label of the vertical axis.
            x_range: The ends of the horizontal axis, as numbers or dates. Give its two ends.
            y_range: The ends of the vertical axis. Give its two ends.
            log_y: Make the vertical axis logarithmic.
            hide: Leave out the series that has this name in a legend. Give one or several.
            size: The picture's size in mm, cm, in or px, as in 85x60mm.
        """
        return _jobs.run("analyze", locals(), self._model)

    def sweep(
        self,
        *,
        set: Assignments | None = None,
        start: Value | None = None,
        unit: _Unit | None = None,
        vary: Pairs | None = None,
        measure: Texts | None = None,
        score: bool = False,
        equilibria: bool = False,
        cycles: bool = False,
        forcing: Number | None = None,
        strobe: str | None = None,
        after: Value | None = None,
        method: _Method | None = None,
        dt: Number | None = None,
        runs: Count | None = None,
        first_run: Count | None = None,
        until: Value | None = None,
        every: Number | None = None,
        times: Values | None = None,
        rtol: Number | None = None,
        atol: Number | None = None,
        max_events: Count | None = None,
        infected: Texts | None = None,
        seed: Count | None = None,
        threads: Count | None = None,
        spark: Value | None = None,
        data: Table | None = None,
        time: Value | None = None,
        sheet: Value | None = None,
        where: Pairs | None = None,
        from_: Value | None = None,
        to: Value | None = None,
        column: Pairs | None = None,
        dates: _Dates | None = None,
        weeks: _Weeks | None = None,
        period: _Period | None = None,
        decimal: _Decimal | None = None,
        encoding: Value | None = None,
        missing: Values | None = None,
        blank: Pairs | None = None,
        increments: Values | None = None,
        cases: bool = False,
        sum: bool = False,
        replicates: bool = False,
        split: Values | None = None,
        format: _Format | None = None,
        table: Value | None = None,
        out: Files | None = None,
        figure: Values | None = None,
        title: Value | None = None,
        x_label: Value | None = None,
        y_label: Value | None = None,
        x_range: Values | None = None,
        y_range: Values | None = None,
        log_y: bool = False,
        hide: Values | None = None,
        size: Value | None = None,
    ) -> eyam.Report:
        """Scan a grid of parameter values, or draw a bifurcation diagram.

        Args:
            set: Set a parameter or the initial value of a state. Give a mapping, or texts such as NAME=VALUE.
            start: The date of time 0. Default: from the model or the data.
            unit: The unit of time, in which dates are counted. Default: the model's, or days. Choices: day, week,
                month, year.
            vary: Try N values of a parameter or an initial value. Add :log for equal ratios, or list the values as
                NAME=A,B,C. Give a mapping, or texts such as NAME=LO..HI:N.
            measure: Take one number from each run's whole trajectory, such as max(I), time_of_max(I) or final(R). Give
                one or several.
            score: Give the error against the data, as the measure rmse.
            equilibria: Give the equilibria (steady states), as a bifurcation diagram.
            cycles: Follow the cycles (periodic orbits) as well as the equilibria.
            forcing: The period with which the rates repeat, as with the seasons.
            strobe: Sample an expression once in each period of `forcing`, as a diagram of period doubling and chaos.
            after: The time or date of the first sample of `strobe`. Default: halfway to the end.
            method: The simulation method. Choices: ode, euler, rk4, ssa, dtmc, chain-binomial, euler-binomial, tau,
                sde, hybrid. Default: ode.
            dt: The time step of a fixed-step method, the longest step of a leaping method, and how long noise is held.
            runs: The number of runs at each point. Default: 1000 under a stochastic method.
            first_run: The number of the first run, so that a job can go on from an earlier one's runs with the same
                seed. Default: 1.
            until: The time or date up to which the measures are taken. Default: the end of the model's time span.
            every: Has no effect, since a measure follows the whole trajectory.
            times: Take the measures up to the last of these times or dates. Give one or several.
            rtol: The relative tolerance of the ODE solver. Default: 1e-8.
            atol: One absolute tolerance for all states. Default: 1e-8, and less for a small state.
            max_events: Stop if a run takes more events or steps than this. Default: 1e8.
            infected: The infected states, for r0 and rt. Default: detected. Give one or several.
            seed: The seed of the random numbers. Default: one is drawn and reported.
            threads: The number of threads, which does not change the result. Default: all cores.
            spark: Run on Apache Spark, as 'local[2]' or spark://HOST:7077. The result is the same.
            data: The data file. Default: the file that the model names. A data frame may stand for the file.
            time: The column of times or dates. Default: detected.
            sheet: The sheet of an Excel or OpenDocument workbook, or the file in a zip archive. Default: detected.
            where: Keep the rows that have this value. Give a mapping, or texts such as COLUMN=VALUE.
            from_: Keep the rows from this date, year or time on. Default: the first row.
            to: Keep the rows up to and including this date, year or time. Default: the last row.
            column: Compare the model's observed NAME with this column. Give a mapping, or texts such as NAME=COLUMN.
            dates: Whether 01/02/2020 has its day or its month first. Default: detected. Choices: dmy, mdy.
            weeks: Whether numbered weeks begin on Monday (ISO) or on Sunday (MMWR epi weeks). Default: detected.
                Choices: iso, mmwr.
            period: Whether a row's time is the start or the end of the period that its incidence covers. Default:
                detected. Choices: starting, ending.
            decimal: The decimal mark, if 1.204 could be read either way. Default: detected. Choices: point, comma.
            encoding: The file's character set, such as windows-1250. Default: detected.
            missing: One more marker of a missing value, such as -999. Give one or several.
            blank: What an empty cell means. Choices: missing, zero, accumulate. Default: missing. Give one or several.
            increments: Turn this column of cumulative counts into incidence (new cases). Give one or several.
            cases: Read a line list, in which each row is one case, and count the cases per unit of time.
            sum: Add up the rows that share a time.
            replicates: Keep each of the rows that share a time as an observation.
            split: Make a column such as cases[North] for each label in this column. Give one or several.
            format: Print the report as the command would, as text, csv or json.
            table: The table to print. Default: for csv, the first.
            out: Also write this file. Its extension is csv, json, svg, png, pdf or html. Give one or several.
            figure: Draw this figure. JSON lists the names. Default: all. Give one or several.
            title: The figure's title, or a heading over several.
            x_label: The label of the horizontal axis.
            y_label: The label of the vertical axis.
            x_range: The ends of the horizontal axis, as numbers or dates. Give its two ends.
            y_range: The ends of the vertical axis. Give its two ends.
            log_y: Make the vertical axis logarithmic.
            hide: Leave out the series that has this name in a legend. Give one or several.
            size: The picture's size in mm, cm, in or px, as in 85x60mm.
        """
        return _jobs.run("sweep", locals(), self._model)

    def sensitivity(
        self,
        *,
        set: Assignments | None = None,
        start: Value | None = None,
        unit: _Unit | None = None,
        measure: Texts | None = None,
        samples: Count | None = None,
        method: _Method | None = None,
        dt: Number | None = None,
        runs: Count | None = None,
        first_run: Count | None = None,
        until: Value | None = None,
        every: Number | None = None,
        times: Values | None = None,
        rtol: Number | None = None,
        atol: Number | None = None,
        max_events: Count | None = None,
        infected: Texts | None = None,
        seed: Count | None = None,
        threads: Count | None = None,
        spark: Value | None = None,
        format: _Format | None = None,
        table: Value | None = None,
        out: Files | None = None,
        figure: Values | None = None,
        title: Value | None = None,
        x_label: Value | None = None,
        y_label: Value | None = None,
        x_range: Values | None = None,
        y_range: Values | None = None,
        log_y: bool = False,
        hide: Values | None = None,
        size: Value | None = None,
    ) -> eyam.Report:
        """Rank the parameters by their elasticities and Sobol indices.

        Args:
            set: Set a parameter or the initial value of a state. Give a mapping, or texts such as NAME=VALUE.
            start: The date of time 0. Default: from the model or the data.
            unit: The unit of time, in which dates are counted. Default: the model's, or days. Choices: day, week,
                month, year.
            measure: The one measure whose sensitivity is wanted, such as max(I), final(R) or r0. Give one or several.
            samples: The number of samples for the Sobol indices, from the parameters that have ranges. Default: 4096,
                or 1024 under a stochastic method.
            method: The simulation method. Choices: ode, euler, rk4, ssa, dtmc, chain-binomial, euler-binomial, tau,
                sde, hybrid. Default: ode.
            dt: The time step of a fixed-step method, the longest step of a leaping method, and how long noise is held.
            runs: How many runs of a stochastic method are averaged at each point. Default: 50.
            first_run: The number of the first run, so that a job can go on from an earlier one's runs with the same
                seed. Default: 1.
            until: The time or date up to which the measure is taken. Default: the end of the model's time span.
            every: Has no effect, since a measure follows the whole trajectory.
            times: Take the measure up to the last of these times or dates. Give one or several.
            rtol: The relative tolerance of the ODE solver. Default: 1e-8.
            atol: One absolute tolerance for all states. Default: 1e-8, and less for a small state.
            max_events: Stop if a run takes more events or steps than this. Default: 1e8.
            infected: The infected states, for r0 and rt. Default: detected. Give one or several.
            seed: The seed of the samples, and of a stochastic method's runs. Default: one is drawn and reported.
            threads: The number of threads, which does not change the result. Default: all cores.
            spark: Run on Apache Spark, as 'local[2]' or spark://HOST:7077. The result is the same.
            format: Print the report as the command would, as text, csv or json.
            table: The table to print. Default: for csv, the first.
            out: Also write this file. Its extension is csv, json, svg, png, pdf or html. Give one or several.
            figure: Draw this figure. JSON lists the names. Default: all. Give one or several.
            title: The figure's title, or a heading over several.
            x_label: The label of the horizontal axis.
            y_label: The label of the vertical axis.
            x_range: The ends of the horizontal axis, as numbers or dates. Give its two ends.
            y_range: The ends of the vertical axis. Give its two ends.
            log_y: Make the vertical axis logarithmic.
            hide: Leave out the series that has this name in a legend. Give one or several.
            size: The picture's size in mm, cm, in or px, as in 85x60mm.
        """
        return _jobs.run("sensitivity", locals(), self._model)

    def score(
        self,
        *,
        set: Assignments | None = None,
        start: Value | None = None,
        unit: _Unit | None = None,
        show: Texts | None = None,
        measure: Texts | None = None,
        quantiles: Values | None = None,
        method: _Method | None = None,
        dt: Number | None = None,
        runs: Count | None = None,
        first_run: Count | None = None,
        until: Value | None = None,
        every: Number | None = None,
        times: Values | None = None,
        rtol: Number | None = None,
        atol: Number | None = None,
        max_events: Count | None = None,
        infected: Texts | None = None,
        seed: Count | None = None,
        threads: Count | None = None,
        likelihood: _Likelihood | None = None,
        particles: Count | None = None,
        data: Table | None = None,
        time: Value | None = None,
        sheet: Value | None = None,
        where: Pairs | None = None,
        from_: Value | None = None,
        to: Value | None = None,
        column: Pairs | None = None,
        dates: _Dates | None = None,
        weeks: _Weeks | None = None,
        period: _Period | None = None,
        decimal: _Decimal | None = None,
        encoding: Value | None = None,
        missing: Values | None = None,
        blank: Pairs | None = None,
        increments: Values | None = None,
        cases: bool = False,
        sum: bool = False,
        replicates: bool = False,
        split: Values | None = None,
        format: _Format | None = None,
        table: Value | None = None,
        out: Files | None = None,
        figure: Values | None = None,
        title: Value | None = None,
        x_label: Value | None = None,
        y_label: Value | None = None,
        x_range: Values | None = None,
        y_range: Values | None = None,
        log_y: bool = False,
        hide: Values | None = None,
        size: Value | None = None,
    ) -> eyam.Report:
        """Compute a model's errors and log-likelihood against data.

        Args:
            set: Set a parameter or the initial value of a state. Give a mapping, or texts such as NAME=VALUE.
            start: The date of time 0. Default: from the model or the data.
            unit: The unit of time, in which dates are counted. Default: the model's, or days. Choices: day, week,
                month, year.
            show: Give this over time, such as I or the reproduction number rt. Stochastic runs are conditioned on the
                data. Give one or several.
            measure: Give this at the model's values, such as r0, 1/gamma or max(I). Give one or several.
            quantiles: Add the table quantiles at these levels. The word hub means the forecast hubs' 23. Give one or
                several.
            method: The method that runs the model. A stochastic one counts the chance in the process too. Choices: ode,
                euler, rk4, ssa, dtmc, chain-binomial, euler-binomial, tau, sde, hybrid. Default: ode.
            dt: The time step of a fixed-step method, the longest step of a leaping method, and how long noise is held.
            runs: How many runs of a stochastic method give its fitted values and squared errors. Default: 10000, or
                fewer if they are long.
            first_run: The number of the first run, so that a job can go on from an earlier one's runs with the same
                seed. Default: 1.
            until: Leave out the data after this time or date. Default: all are used.
            every: Has no effect, since the rows are at the data's times.
            times: Has no effect, since the rows are at the data's times. Give one or several.
            rtol: The relative tolerance of the ODE solver. Default: 1e-8.
            atol: One absolute tolerance for all states. Default: 1e-8, and less for a small state.
            max_events: Stop if a run takes more events or steps than this. Default: 1e8.
            infected: The infected states, for r0 and rt. Default: detected. Give one or several.
            seed: The seed of the random numbers. Default: one is drawn and reported.
            threads: The number of threads, which does not change the result. Default: all cores.
            likelihood: How a stochastic model's likelihood is computed. Default: exact if the Markov chain is small.
                Choices: exact, particle.
            particles: Use a particle filter with this many particles. Default: 10000.
            data: The data file. Default: the file that the model names. A data frame may stand for the file.
            time: The column of times or dates. Default: detected.
            sheet: The sheet of an Excel or OpenDocument workbook, or the file in a zip archive. Default: detected.
            where: Keep the rows that have this value. Give a mapping, or texts such as COLUMN=VALUE.
            from_: Keep the rows from this date, year or time on. Default: the first row.
            to: Keep the rows up to and including this date, year or time. Default: the last row.
            column: Compare the model's observed NAME with this column. Give a mapping, or texts such as NAME=COLUMN.
            dates: Whether 01/02/2020 has its day or its month first. Default: detected. Choices: dmy, mdy.
            weeks: Whether numbered weeks begin on Monday (ISO) or on Sunday (MMWR epi weeks). Default: detected.
                Choices: iso, mmwr.
            period: Whether a row's time is the start or the end of the period that its incidence covers. Default:
                detected. Choices: starting, ending.
            decimal: The decimal mark, if 1.204 could be read either way. Default: detected. Choices: point, comma.
            encoding: The file's character set, such as windows-1250. Default: detected.
            missing: One more marker of a missing value, such as -999. Give one or several.
            blank: What an empty cell means. Choices: missing, zero, accumulate. Default: missing. Give one or several.
            increments: Turn this column of cumulative counts into incidence (new cases). Give one or several.
            cases: Read a line list, in which each row is one case, and count the cases per unit of time.
            sum: Add up the rows that share a time.
            replicates: Keep each of the rows that share a time as an observation.
            split: Make a column such as cases[North] for each label in this column. Give one or several.
            format: Print the report as the command would, as text, csv or json.
            table: The table to print. Default: for csv, the first.
            out: Also write this file. Its extension is csv, json, svg, png, pdf or html. Give one or several.
            figure: Draw this figure. JSON lists the names. Default: all. Give one or several.
            title: The figure's title, or a heading over several.
            x_label: The label of the horizontal axis.
            y_label: The label of the vertical axis.
            x_range: The ends of the horizontal axis, as numbers or dates. Give its two ends.
            y_range: The ends of the vertical axis. Give its two ends.
            log_y: Make the vertical axis logarithmic.
            hide: Leave out the series that has this name in a legend. Give one or several.
            size: The picture's size in mm, cm, in or px, as in 85x60mm.
        """
        return _jobs.run("score", locals(), self._model)

    def fit(
        self,
        *,
        set: Assignments | None = None,
        start: Value | None = None,
        unit: _Unit | None = None,
        estimate: Texts | None = None,
        by: _By | None = None,
        intervals: _Intervals | None = None,
        sampler: _Sampler | None = None,
        starts: Count | None = None,
        passes: Count | None = None,
        chains: Count | None = None,
        draws: Count | None = None,
        checkpoint: File | None = None,
        forecast: Value | None = None,
        reference_date: Value | None = None,
        show: Texts | None = None,
        measure: Texts | None = None,
        scenarios: bool = False,
        scenario: Values | None = None,
        quantiles: Values | None = None,
        method: _Method | None = None,
        dt: Number | None = None,
        runs: Count | None = None,
        first_run: Count | None = None,
        until: Value | None = None,
        every: Number | None = None,
        times: Values | None = None,
        rtol: Number | None = None,
        atol: Number | None = None,
        max_events: Count | None = None,
        infected: Texts | None = None,
        seed: Count | None = None,
        threads: Count | None = None,
        likelihood: _Likelihood | None = None,
        particles: Count | None = None,
        spark: Value | None = None,
        data: Table | None = None,
        time: Value | None = None,
        sheet: Value | None = None,
        where: Pairs | None = None,
        from_: Value | None = None,
        to: Value | None = None,
        column: Pairs | None = None,
        dates: _Dates | None = None,
        weeks: _Weeks | None = None,
        period: _Period | None = None,
        decimal: _Decimal | None = None,
        encoding: Value | None = None,
        missing: Values | None = None,
        blank: Pairs | None = None,
        increments: Values | None = None,
        cases: bool = False,
        sum: bool = False,
        replicates: bool = False,
        split: Values | None = None,
        format: _Format | None = None,
        table: Value | None = None,
        out: Files | None = None,
        figure: Values | None = None,
        title: Value | None = None,
        x_label: Value | None = None,
        y_label: Value | None = None,
        x_range: Values | None = None,
        y_range: Values | None = None,
        log_y: bool = False,
        hide: Values | None = None,
        size: Value | None = None,
    ) -> eyam.Report:
        """Calibrate a model to data, with confidence intervals and a forecast.

        Args:
            set: Set a parameter or the initial value of a state. Give a mapping, or texts such as NAME=VALUE.
            start: The date of time 0. Default: from the model or the data.
            unit: The unit of time, in which dates are counted. Default: the model's, or days. Choices: day, week,
                month, year.
            estimate: The parameters and initial values to estimate. Give one or several.
            by: Fit by least squares, by maximum likelihood, by Bayesian inference with MCMC, or at the posterior's
                mode. Default: likelihood if the model has one, otherwise squares. Choices: squares, likelihood,
                posterior, mode.
            intervals: How confidence intervals are found. Default: profile, or quadratic for over 100 unknowns.
                Choices: profile, quadratic, none.
            sampler: How a posterior is sampled. Default: auto. Choices: auto, nuts, metropolis.
            starts: The number of starting points of the search. Default: enough to find the best fit more than once.
            passes: The number of passes of iterated filtering from each start. Default: until it stops gaining.
            chains: The number of MCMC chains. Default: 4 for a posterior.
            draws: The number of draws that each MCMC chain keeps. Default: enough for convergence.
            checkpoint: Save the work in this file, and resume from it if it exists.
            forecast: Forecast up to the time or date T, or with +D for that long beyond the data.
            reference_date: The date from which the table hub counts its horizons. Default: the last datum's.
            show: Give this over time with its uncertainty, such as I or the reproduction number rt. Give one or
                several.
            measure: Give this with its uncertainty, such as r0, 1/gamma or max(I). Give one or several.
            scenarios: Make the forecast under each of the model's scenarios too.
            scenario: Make the forecast under this scenario too. Give one or several.
            quantiles: Add the table quantiles, of the forecast, at these levels. The word hub means the forecast hubs'
                23. Give one or several.
            method: The method that runs the model. A stochastic one counts the chance in the process too. Choices: ode,
                euler, rk4, ssa, dtmc, chain-binomial, euler-binomial, tau, sde, hybrid. Default: ode.
            dt: The time step of a fixed-step method, the longest step of a leaping method, and how long noise is held.
            runs: How many runs of a stochastic method give its fitted values and squared errors. Default: 10000, or
                fewer if they are long.
            first_run: The number of the first run, so that a job can go on from an earlier one's runs with the same
                seed. Default: 1.
            until: Leave out the data after this time or date. Default: all are used.
            every: The time between the forecast's rows. Default: that of the data.
            times: Give the forecast's rows at exactly these times or dates. Give one or several.
            rtol: The relative tolerance of the ODE solver. Default: 1e-8.
            atol: One absolute tolerance for all states. Default: 1e-8, and less for a small state.
            max_events: Stop if a run takes more events or steps than this. Default: 1e8.
            infected: The infected states, for r0 and rt. Default: detected. Give one or several.
            seed: The seed of the random numbers. Default: one is drawn and reported.
            threads: The number of threads, which does not change the result. Default: all cores.
            likelihood: How a stochastic model's likelihood is computed. Default: exact if the Markov chain is small.
                Choices: exact, particle.
            particles: Use a particle filter with this many particles. Default: enough for the data.
            spark: Run on Apache Spark, as 'local[2]' or spark://HOST:7077. The result is the same.
            data: The data file. Default: the file that the model names. A data frame may stand for the file.
            time: The column of times or dates. Default: detected.
            sheet: The sheet of an Excel or OpenDocument workbook, or the file in a zip archive. Default: detected.
            where: Keep the rows that have this value. Give a mapping, or texts such as COLUMN=VALUE.
            from_: Keep the rows from this date, year or time on. Default: the first row.
            to: Keep the rows up to and including this date, year or time. Default: the last row.
            column: Compare the model's observed NAME with this column. Give a mapping, or texts such as NAME=COLUMN.
            dates: Whether 01/02/2020 has its day or its month first. Default: detected. Choices: dmy, mdy.
            weeks: Whether numbered weeks begin on Monday (ISO) or on Sunday (MMWR epi weeks). Default: detected.
                Choices: iso, mmwr.
            period: Whether a row's time is the start or the end of the period that its incidence covers. Default:
                detected. Choices: starting, ending.
            decimal: The decimal mark, if 1.204 could be read either way. Default: detected. Choices: point, comma.
            encoding: The file's character set, such as windows-1250. Default: detected.
            missing: One more marker of a missing value, such as -999. Give one or several.
            blank: What an empty cell means. Choices: missing, zero, accumulate. Default: missing. Give one or several.
            increments: Turn this column of cumulative counts into incidence (new cases). Give one or several.
            cases: Read a line list, in which each row is one case, and count the cases per unit of time.
            sum: Add up the rows that share a time.
            replicates: Keep each of the rows that share a time as an observation.
            split: Make a column such as cases[North] for each label in this column. Give one or several.
            format: Print the report as the command would, as text, csv or json.
            table: The table to print. Default: for csv, the first.
            out: Also write this file. Its extension is eyam, csv, json, svg, png, pdf or html. Give one or several.
            figure: Draw this figure. JSON lists the names. Default: all. Give one or several.
            title: The figure's title, or a heading over several.
            x_label: The label of the horizontal axis.
            y_label: The label of the vertical axis.
            x_range: The ends of the horizontal axis, as numbers or dates. Give its two ends.
            y_range: The ends of the vertical axis. Give its two ends.
            log_y: Make the vertical axis logarithmic.
            hide: Leave out the series that has this name in a legend. Give one or several.
            size: The picture's size in mm, cm, in or px, as in 85x60mm.
        """
        return _jobs.run("fit", locals(), self._model)

    def backtest(
        self,
        *,
        set: Assignments | None = None,
        start: Value | None = None,
        unit: _Unit | None = None,
        origins: Values | None = None,
        horizon: Number | None = None,
        estimate: Texts | None = None,
        by: _By | None = None,
        intervals: _Intervals | None = None,
        sampler: _Sampler | None = None,
        starts: Count | None = None,
        passes: Count | None = None,
        chains: Count | None = None,
        draws: Count | None = None,
        checkpoint: File | None = None,
        method: _Method | None = None,
        dt: Number | None = None,
        runs: Count | None = None,
        first_run: Count | None = None,
        until: Value | None = None,
        every: Number | None = None,
        times: Values | None = None,
        rtol: Number | None = None,
        atol: Number | None = None,
        max_events: Count | None = None,
        infected: Texts | None = None,
        seed: Count | None = None,
        threads: Count | None = None,
        likelihood: _Likelihood | None = None,
        particles: Count | None = None,
        spark: Value | None = None,
        data: Table | None = None,
        time: Value | None = None,
        sheet: Value | None = None,
        where: Pairs | None = None,
        from_: Value | None = None,
        to: Value | None = None,
        column: Pairs | None = None,
        dates: _Dates | None = None,
        weeks: _Weeks | None = None,
        period: _Period | None = None,
        decimal: _Decimal | None = None,
        encoding: Value | None = None,
        missing: Values | None = None,
        blank: Pairs | None = None,
        increments: Values | None = None,
        cases: bool = False,
        sum: bool = False,
        replicates: bool = False,
        split: Values | None = None,
        format: _Format | None = None,
        table: Value | None = None,
        out: Files | None = None,
        figure: Values | None = None,
        title: Value | None = None,
        x_label: Value | None = None,
        y_label: Value | None = None,
        x_range: Values | None = None,
        y_range: Values | None = None,
        log_y: bool = False,
        hide: Values | None = None,
        size: Value | None = None,
    ) -> eyam.Report:
        """Score a model's forecasts against the data that came after them.

        Args:
            set: Set a parameter or the initial value of a state. Give a mapping, or texts such as NAME=VALUE.
            start: The date of time 0. Default: from the model or the data.
            unit: The unit of time, in which dates are counted. Default: the model's, or days. Choices: day, week,
                month, year.
            origins: The times or dates that the forecasts start from, listed or as FROM..TO:STEP. Give one or several.
            horizon: How far each forecast reaches.
            estimate: The parameters and initial values to estimate afresh at each origin. Give one or several.
            by: Fit by least squares, by maximum likelihood, by Bayesian inference with MCMC, or at the posterior's
                mode. Default: likelihood if the model has one, otherwise squares. Choices: squares, likelihood,
                posterior, mode.
            intervals: How confidence intervals are found. Default: profile, or quadratic for over 100 unknowns.
                Choices: profile, quadratic, none.
            sampler: How a posterior is sampled. Default: auto. Choices: auto, nuts, metropolis.
            starts: The number of starting points of the search. Default: enough to find the best fit more than once.
            passes: The number of passes of iterated filtering from each start. Default: until it stops gaining.
            chains: The number of MCMC chains. Default: 4 for a posterior.
            draws: The number of draws that each MCMC chain keeps. Default: enough for convergence.
            checkpoint: Save the work of each origin in FILE.1, FILE.2 and so on, and resume from those.
            method: The method that runs the model. A stochastic one counts the chance in the process too. Choices: ode,
                euler, rk4, ssa, dtmc, chain-binomial, euler-binomial, tau, sde, hybrid. Default: ode.
            dt: The time step of a fixed-step method, the longest step of a leaping method, and how long noise is held.
            runs: How many runs of a stochastic method give its fitted values and squared errors. Default: 10000, or
                fewer if they are long.
            first_run: The number of the first run, so that a job can go on from an earlier one's runs with the same
                seed. Default: 1.
            until: Leave out the data after this time or date. Default: all are used.
            every: Has no effect, since each forecast has the rows of the data that follow it.
            times: Has no effect, since each forecast has the rows of the data that follow it. Give one or several.
            rtol: The relative tolerance of the ODE solver. Default: 1e-8.
            atol: One absolute tolerance for all states. Default: 1e-8, and less for a small state.
            max_events: Stop if a run takes more events or steps than this. Default: 1e8.
            infected: Has no effect, since a backtest gives no r0 or rt. Give one or several.
            seed: The seed of the random numbers. Default: one is drawn and reported.
            threads: The number of threads, which does not change the result. Default: all cores.
            likelihood: How a stochastic model's likelihood is computed. Default: exact if the Markov chain is small.
                Choices: exact, particle.
            particles: Use a particle filter with this many particles. Default: enough for the data.
            spark: Run on Apache Spark, as 'local[2]' or spark://HOST:7077. The result is the same.
            data: The data file. Default: the file that the model names. A data frame may stand for the file.
            time: The column of times or dates. Default: detected.
            sheet: The sheet of an Excel or OpenDocument workbook, or the file in a zip archive. Default: detected.
            where: Keep the rows that have this value. Give a mapping, or texts such as COLUMN=VALUE.
            from_: Keep the rows from this date, year or time on. Default: the first row.
            to: Keep the rows up to and including this date, year or time. Default: the last row.
            column: Compare the model's observed NAME with this column. Give a mapping, or texts such as NAME=COLUMN.
            dates: Whether 01/02/2020 has its day or its month first. Default: detected. Choices: dmy, mdy.
            weeks: Whether numbered weeks begin on Monday (ISO) or on Sunday (MMWR epi weeks). Default: detected.
                Choices: iso, mmwr.
            period: Whether a row's time is the start or the end of the period that its incidence covers. Default:
                detected. Choices: starting, ending.
            decimal: The decimal mark, if 1.204 could be read either way. Default: detected. Choices: point, comma.
            encoding: The file's character set, such as windows-1250. Default: detected.
            missing: One more marker of a missing value, such as -999. Give one or several.
            blank: What an empty cell means. Choices: missing, zero, accumulate. Default: missing. Give one or several.
            increments: Turn this column of cumulative counts into incidence (new cases). Give one or several.
            cases: Read a line list, in which each row is one case, and count the cases per unit of time.
            sum: Add up the rows that share a time.
            replicates: Keep each of the rows that share a time as an observation.
            split: Make a column such as cases[North] for each label in this column. Give one or several.
            format: Print the report as the command would, as text, csv or json.
            table: The table to print. Default: for csv, the first.
            out: Also write this file. Its extension is csv, json, svg, png, pdf or html. Give one or several.
            figure: Draw this figure. JSON lists the names. Default: all. Give one or several.
            title: The figure's title, or a heading over several.
            x_label: The label of the horizontal axis.
            y_label: The label of the vertical axis.
            x_range: The ends of the horizontal axis, as numbers or dates. Give its two ends.
            y_range: The ends of the vertical axis. Give its two ends.
            log_y: Make the vertical axis logarithmic.
            hide: Leave out the series that has this name in a legend. Give one or several.
            size: The picture's size in mm, cm, in or px, as in 85x60mm.
        """
        return _jobs.run("backtest", locals(), self._model)

    def check(
        self,
        *,
        set: Assignments | None = None,
        start: Value | None = None,
        unit: _Unit | None = None,
        format: _Format | None = None,
        table: Value | None = None,
        out: Files | None = None,
        figure: Values | None = None,
        title: Value | None = None,
        x_label: Value | None = None,
        y_label: Value | None = None,
        x_range: Values | None = None,
        y_range: Values | None = None,
        log_y: bool = False,
        hide: Values | None = None,
        size: Value | None = None,
    ) -> eyam.Report:
        """Check a model, and list its states, parameters and transitions.

        Args:
            set: Set a parameter or the initial value of a state. Give a mapping, or texts such as NAME=VALUE.
            start: The date of time 0. Default: from the model or the data.
            unit: The unit of time, in which dates are counted. Default: the model's, or days. Choices: day, week,
                month, year.
            format: Print the report as the command would, as text, csv or json.
            table: The table to print. Default: for csv, the first.
            out: Also write this file. Its extension is csv, json, svg, png, pdf or html. Give one or several.
            figure: Draw this figure. JSON lists the names. Default: all. Give one or several.
            title: The figure's title, or a heading over several.
            x_label: The label of the horizontal axis.
            y_label: The label of the vertical axis.
            x_range: The ends of the horizontal axis, as numbers or dates. Give its two ends.
            y_range: The ends of the vertical axis. Give its two ends.
            log_y: Make the vertical axis logarithmic.
            hide: Leave out the series that has this name in a legend. Give one or several.
            size: The picture's size in mm, cm, in or px, as in 85x60mm.
        """
        return _jobs.run("check", locals(), self._model)

    def convert(
        self,
        *,
        set: Assignments | None = None,
        start: Value | None = None,
        unit: _Unit | None = None,
        out: Files | None = None,
    ) -> None:
        """Convert a model to or from SBML.

        Args:
            set: Set a parameter or the initial value of a state. Give a mapping, or texts such as NAME=VALUE.
            start: The date of time 0. Default: from the model or the data.
            unit: The unit of time, in which dates are counted. Default: the model's, or days. Choices: day, week,
                month, year.
            out: The file to write. Its extension is eyam, or xml or sbml for SBML. Give one or several.
        """
        _jobs.ask("convert", locals(), self._model)

    def log_likelihood(
        self,
        set: Assignments | None = None,
        *,
        start: Value | None = None,
        unit: _Unit | None = None,
        method: _Method | None = None,
        dt: Number | None = None,
        runs: Count | None = None,
        first_run: Count | None = None,
        until: Value | None = None,
        every: Number | None = None,
        times: Values | None = None,
        rtol: Number | None = None,
        atol: Number | None = None,
        max_events: Count | None = None,
        infected: Texts | None = None,
        seed: Count | None = None,
        threads: Count | None = None,
        likelihood: _Likelihood | None = None,
        particles: Count | None = None,
        data: Table | None = None,
        time: Value | None = None,
        sheet: Value | None = None,
        where: Pairs | None = None,
        from_: Value | None = None,
        to: Value | None = None,
        column: Pairs | None = None,
        dates: _Dates | None = None,
        weeks: _Weeks | None = None,
        period: _Period | None = None,
        decimal: _Decimal | None = None,
        encoding: Value | None = None,
        missing: Values | None = None,
        blank: Pairs | None = None,
        increments: Values | None = None,
        cases: bool = False,
        sum: bool = False,
        replicates: bool = False,
        split: Values | None = None,
    ) -> float:
        """Compute the log-likelihood alone, for an optimiser or a sampler of your own.

        Args:
            set: Set a parameter or the initial value of a state. Give a mapping, or texts such as NAME=VALUE.
            start: The date of time 0. Default: from the model or the data.
            unit: The unit of time, in which dates are counted. Default: the model's, or days. Choices: day, week,
                month, year.
            method: The method that runs the model. A stochastic one counts the chance in the process too. Choices: ode,
                euler, rk4, ssa, dtmc, chain-binomial, euler-binomial, tau, sde, hybrid. Default: ode.
            dt: The time step of a fixed-step method, the longest step of a leaping method, and how long noise is held.
            runs: How many runs of a stochastic method give its fitted values and squared errors. Default: 10000, or
                fewer if they are long.
            first_run: The number of the first run, so that a job can go on from an earlier one's runs with the same
                seed. Default: 1.
            until: Leave out the data after this time or date. Default: all are used.
            every: The time between rows. Default: a round step that gives 100 to 500 rows.
            times: Give rows at exactly these times or dates, instead of `until` and `every`. Give one or several.
            rtol: The relative tolerance of the ODE solver. Default: 1e-8.
            atol: One absolute tolerance for all states. Default: 1e-8, and less for a small state.
            max_events: Stop if a run takes more events or steps than this. Default: 1e8.
            infected: The infected states, for r0 and rt. Default: detected. Give one or several.
            seed: The seed of the random numbers. Default: one is drawn and reported.
            threads: The number of threads, which does not change the result. Default: all cores.
            likelihood: How a stochastic model's likelihood is computed. Default: exact if the Markov chain is small.
                Choices: exact, particle.
            particles: Use a particle filter with this many particles. Default: enough for the data.
            data: The data file. Default: the file that the model names. A data frame may stand for the file.
            time: The column of times or dates. Default: detected.
            sheet: The sheet of an Excel or OpenDocument workbook, or the file in a zip archive. Default: detected.
            where: Keep the rows that have this value. Give a mapping, or texts such as COLUMN=VALUE.
            from_: Keep the rows from this date, year or time on. Default: the first row.
            to: Keep the rows up to and including this date, year or time. Default: the last row.
            column: Compare the model's observed NAME with this column. Give a mapping, or texts such as NAME=COLUMN.
            dates: Whether 01/02/2020 has its day or its month first. Default: detected. Choices: dmy, mdy.
            weeks: Whether numbered weeks begin on Monday (ISO) or on Sunday (MMWR epi weeks). Default: detected.
                Choices: iso, mmwr.
            period: Whether a row's time is the start or the end of the period that its incidence covers. Default:
                detected. Choices: starting, ending.
            decimal: The decimal mark, if 1.204 could be read either way. Default: detected. Choices: point, comma.
            encoding: The file's character set, such as windows-1250. Default: detected.
            missing: One more marker of a missing value, such as -999. Give one or several.
            blank: What an empty cell means. Choices: missing, zero, accumulate. Default: missing. Give one or several.
            increments: Turn this column of cumulative counts into incidence (new cases). Give one or several.
            cases: Read a line list, in which each row is one case, and count the cases per unit of time.
            sum: Add up the rows that share a time.
            replicates: Keep each of the rows that share a time as an observation.
            split: Make a column such as cases[North] for each label in this column. Give one or several.
        """
        return float(_jobs.run("log-likelihood", locals(), self._model).values["log_likelihood"])


class ReportOutputs:
    def _save(self, given: dict[str, Any]) -> None:
        raise NotImplementedError

    def _plot(self, given: dict[str, Any]) -> eyam.Picture:
        raise NotImplementedError

    def save(
        self,
        path: File,
        *,
        table: Value | None = None,
        figure: Values | None = None,
        title: Value | None = None,
        x_label: Value | None = None,
        y_label: Value | None = None,
        x_range: Values | None = None,
        y_range: Values | None = None,
        log_y: bool = False,
        hide: Values | None = None,
        size: Value | None = None,
    ) -> None:
        """Write a file, whole or not at all, in the format that its extension names.

        Args:
            table: The table to print. Default: for csv, the first.
            figure: Draw this figure. JSON lists the names. Default: all. Give one or several.
            title: The figure's title, or a heading over several.
            x_label: The label of the horizontal axis.
            y_label: The label of the vertical axis.
            x_range: The ends of the horizontal axis, as numbers or dates. Give its two ends.
            y_range: The ends of the vertical axis. Give its two ends.
            log_y: Make the vertical axis logarithmic.
            hide: Leave out the series that has this name in a legend. Give one or several.
            size: The picture's size in mm, cm, in or px, as in 85x60mm.
        """
        self._save(dict(locals()))

    def plot(
        self,
        *,
        figure: Values | None = None,
        title: Value | None = None,
        x_label: Value | None = None,
        y_label: Value | None = None,
        x_range: Values | None = None,
        y_range: Values | None = None,
        log_y: bool = False,
        hide: Values | None = None,
        size: Value | None = None,
    ) -> eyam.Picture:
        """Draw the figures, for Jupyter to show.

        Args:
            figure: Draw this figure. JSON lists the names. Default: all. Give one or several.
            title: The figure's title, or a heading over several.
            x_label: The label of the horizontal axis.
            y_label: The label of the vertical axis.
            x_range: The ends of the horizontal axis, as numbers or dates. Give its two ends.
            y_range: The ends of the vertical axis. Give its two ends.
            log_y: Make the vertical axis logarithmic.
            hide: Leave out the series that has this name in a legend. Give one or several.
            size: The picture's size in mm, cm, in or px, as in 85x60mm.
        """
        return self._plot(dict(locals()))


def chain(
    file: Table,
    *,
    set: Assignments | None = None,
    start: Value | None = None,
    unit: _Unit | None = None,
    steps: Count | None = None,
    until: Value | None = None,
    every: Number | None = None,
    times: Values | None = None,
    path: Texts | None = None,
    method: _ExactMethod | None = None,
    dt: Number | None = None,
    format: _Format | None = None,
    table: Value | None = None,
    out: Files | None = None,
    figure: Values | None = None,
    title: Value | None = None,
    x_label: Value | None = None,
    y_label: Value | None = None,
    x_range: Values | None = None,
    y_range: Values | None = None,
    log_y: bool = False,
    hide: Values | None = None,
    size: Value | None = None,
) -> eyam.Report:
    """Find a Markov chain's classes, stationary distribution and absorption times.

    Args:
        file: A transition matrix, a generator matrix or a small model. A data frame may stand for the file.
        set: Set a parameter or the initial value of a state. Give a mapping, or texts such as NAME=VALUE.
        start: The initial state. For a model, a date here is the date of time 0. Default: the first state.
        unit: The unit of time, in which dates are counted. Default: the model's, or days. Choices: day, week,
            month, year.
        steps: Give the distribution after each of N steps.
        until: Give the distribution up to this time.
        every: With `until`, the time between the distributions. Default: a round step that gives 100 to 500 rows.
        times: Give the distribution at exactly these times, instead of `until` and `every`. Give one or several.
        path: Give the probability of this sequence of states, given the first. Give one or several.
        method: The method whose Markov chain is solved. Choices: ssa, dtmc, chain-binomial. Default: ssa for a
            model.
        dt: The time step of a discrete-time method.
        format: Print the report as the command would, as text, csv or json.
        table: The table to print. Default: for csv, the first.
        out: Also write this file. Its extension is csv, json, svg, png, pdf or html. Give one or several.
        figure: Draw this figure. JSON lists the names. Default: all. Give one or several.
        title: The figure's title, or a heading over several.
        x_label: The label of the horizontal axis.
        y_label: The label of the vertical axis.
        x_range: The ends of the horizontal axis, as numbers or dates. Give its two ends.
        y_range: The ends of the vertical axis. Give its two ends.
        log_y: Make the vertical axis logarithmic.
        hide: Leave out the series that has this name in a legend. Give one or several.
        size: The picture's size in mm, cm, in or px, as in 85x60mm.
    """
    return _jobs.run("chain", locals())


def data(
    file: Table,
    *,
    time: Value | None = None,
    sheet: Value | None = None,
    where: Pairs | None = None,
    from_: Value | None = None,
    to: Value | None = None,
    column: Pairs | None = None,
    start: Value | None = None,
    unit: _Unit | None = None,
    dates: _Dates | None = None,
    weeks: _Weeks | None = None,
    period: _Period | None = None,
    decimal: _Decimal | None = None,
    encoding: Value | None = None,
    missing: Values | None = None,
    blank: Pairs | None = None,
    increments: Values | None = None,
    cases: bool = False,
    sum: bool = False,
    replicates: bool = False,
    split: Values | None = None,
    format: _Format | None = None,
    table: Value | None = None,
    out: Files | None = None,
    figure: Values | None = None,
    title: Value | None = None,
    x_label: Value | None = None,
    y_label: Value | None = None,
    x_range: Values | None = None,
    y_range: Values | None = None,
    log_y: bool = False,
    hide: Values | None = None,
    size: Value | None = None,
) -> eyam.Report:
    """Show how a data file is read.

    Args:
        file: A CSV, TSV, space-separated, Excel (.xlsx) or .ods file, which may be packed as .gz or .zip. A data
            frame may stand for the file.
        time: The column of times or dates. Default: detected.
        sheet: The sheet of an Excel or OpenDocument workbook, or the file in a zip archive. Default: detected.
        where: Keep the rows that have this value. Give a mapping, or texts such as COLUMN=VALUE.
        from_: Keep the rows from this date, year or time on. Default: the first row.
        to: Keep the rows up to and including this date, year or time. Default: the last row.
        column: Let NAME stand for this column, as a model's observed name does in a fit. Give a mapping, or texts
            such as NAME=COLUMN.
        start: The date of time 0. Default: the first row's.
        unit: The unit of time, in which dates are counted. Default: days. Choices: day, week, month, year.
        dates: Whether 01/02/2020 has its day or its month first. Default: detected. Choices: dmy, mdy.
        weeks: Whether numbered weeks begin on Monday (ISO) or on Sunday (MMWR epi weeks). Default: detected.
            Choices: iso, mmwr.
        period: Whether a row's time is the start or the end of the period that its incidence covers. Default:
            detected. Choices: starting, ending.
        decimal: The decimal mark, if 1.204 could be read either way. Default: detected. Choices: point, comma.
        encoding: The file's character set, such as windows-1250. Default: detected.
        missing: One more marker of a missing value, such as -999. Give one or several.
        blank: What an empty cell means. Choices: missing, zero, accumulate. Default: missing. Give one or several.
        increments: Turn this column of cumulative counts into incidence (new cases). Give one or several.
        cases: Read a line list, in which each row is one case, and count the cases per unit of time.
        sum: Add up the rows that share a time.
        replicates: Keep each of the rows that share a time as an observation.
        split: Make a column such as cases[North] for each label in this column. Give one or several.
        format: Print the report as the command would, as text, csv or json.
        table: The table to print. Default: for csv, the first.
        out: Also write this file. Its extension is csv, json, svg, png, pdf or html. Give one or several.
        figure: Draw this figure. JSON lists the names. Default: all. Give one or several.
        title: The figure's title, or a heading over several.
        x_label: The label of the horizontal axis.
        y_label: The label of the vertical axis.
        x_range: The ends of the horizontal axis, as numbers or dates. Give its two ends.
        y_range: The ends of the vertical axis. Give its two ends.
        log_y: Make the vertical axis logarithmic.
        hide: Leave out the series that has this name in a legend. Give one or several.
        size: The picture's size in mm, cm, in or px, as in 85x60mm.
    """
    return _jobs.run("data", locals())


def models(
    name: _Name | None = None,
    *,
    format: _Format | None = None,
    table: Value | None = None,
    out: Files | None = None,
    figure: Values | None = None,
    title: Value | None = None,
    x_label: Value | None = None,
    y_label: Value | None = None,
    x_range: Values | None = None,
    y_range: Values | None = None,
    log_y: bool = False,
    hide: Values | None = None,
    size: Value | None = None,
) -> eyam.Report:
    """List the built-in models, or print one's text to start from.

    Args:
        name: The built-in model whose text to print. Choices: sir, sis, sirs, seir, sirv, sir-contacts,
            sir-11-days, seir-ages, seir-seasonal, ross-macdonald, flu-1978, eyam-1665, eyam-1666, birth-death,
            ricker, lotka-volterra, lotka-volterra-harvest, lotka-volterra-logistic, rosenzweig-macarthur,
            competition, lanchester.
        format: Print the report as the command would, as text, csv or json.
        table: The table to print. Default: for csv, the first.
        out: Also write this file. Its extension is eyam, csv, json, svg, png, pdf or html. Give one or several.
        figure: Draw this figure. JSON lists the names. Default: all. Give one or several.
        title: The figure's title, or a heading over several.
        x_label: The label of the horizontal axis.
        y_label: The label of the vertical axis.
        x_range: The ends of the horizontal axis, as numbers or dates. Give its two ends.
        y_range: The ends of the vertical axis. Give its two ends.
        log_y: Make the vertical axis logarithmic.
        hide: Leave out the series that has this name in a legend. Give one or several.
        size: The picture's size in mm, cm, in or px, as in 85x60mm.
    """
    return _jobs.run("models", locals())


def serve(
    model: File | None = None,
    *,
    start: Value | None = None,
    unit: _Unit | None = None,
    port: Count | None = None,
    no_browser: bool = False,
) -> subprocess.Popen[str]:
    """Open the workbench in a browser.

    Args:
        model: The model to open. Default: the gallery.
        start: The date of time 0. Default: from the model or the data.
        unit: The unit of time, in which dates are counted. Default: the model's, or days. Choices: day, week,
            month, year.
        port: The port, or 0 for any. Default: the first free one from 1666.
        no_browser: Print the address, but open no browser.
    """
    return _jobs.serve(locals())
