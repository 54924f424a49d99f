package dev.biwolfe.cli.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** Curves against the iteration, drawn as SVG. */
public final class LineChart {
  private static final int WIDTH = 460;
  private static final int PLOT_HEIGHT = 200;
  private static final int RIGHT = WIDTH - 18;
  private static final int TOP = 12;
  private static final int BOTTOM = TOP + PLOT_HEIGHT;
  private static final int LINE_HEIGHT = 22;
  private static final int CHARACTER_WIDTH = 8;

  /** A longer curve is thinned to the lowest and the highest point of this many stretches. */
  private static final int STRETCHES = 400;

  @SuppressWarnings("ArrayRecordComponent") // The array is a private copy, and never compared.
  private record Series(String name, double[] values) {}

  private final String title;
  private final boolean logarithmic;
  private final List<Series> series = new ArrayList<>();
  private String counted = "iteration";

  private LineChart(String title, boolean logarithmic) {
    this.title = title;
    this.logarithmic = logarithmic;
  }

  /** Starts a chart with a linear scale. */
  public static LineChart linear(String title) {
    return new LineChart(title, false);
  }

  /** Starts a chart with a log scale, which draws zero at the foot of the axis. */
  public static LineChart logarithmic(String title) {
    return new LineChart(title, true);
  }

  /**
   * Adds a curve with one value for each iteration from 0. Curves of one name, such as the starts
   * of one method, share a colour and an entry of the legend.
   */
  public LineChart add(String name, double[] values) {
    series.add(new Series(name, values.clone()));
    return this;
  }

  /** Names what the horizontal axis counts from 0, in place of the iteration. */
  public LineChart against(String name) {
    counted = name;
    return this;
  }

  /** Returns an SVG file that shows the charts under their titles, at most three in a row. */
  public static String figure(List<LineChart> panels) {
    int columns = panels.size() == 4 ? 2 : Math.min(3, panels.size());
    int height = panels.stream().mapToInt(LineChart::height).max().orElseThrow() + 40;
    int rows = (panels.size() + columns - 1) / columns;
    Markup svg = new Markup();
    svg.add(
        "<svg xmlns='http://www.w3.org/2000/svg' width='%1$d' height='%2$d' viewBox='0 0 %1$d %2$d'"
            + " font-family='system-ui, sans-serif' color='#1d2430'>",
        columns * WIDTH, rows * height);
    svg.add("<rect width='100%%' height='100%%' fill='#fff'/>");
    for (int i = 0; i < panels.size(); i++) {
      svg.add("<g transform='translate(%d %d)'>", i % columns * WIDTH, i / columns * height + 32)
          .add(
              "<text x='%d' y='-8' text-anchor='middle' font-size='15' font-weight='600'"
                  + " fill='currentColor'>%s</text>",
              WIDTH / 2, panels.get(i).title)
          .add("%s</g>", panels.get(i).drawing());
    }
    return svg.add("</svg>").toString();
  }

  String title() {
    return title;
  }

  /** Returns an element that scales to the width of its place in a page. */
  Markup inline() {
    return new Markup()
        .add("<svg viewBox='0 0 %d %d' role='img' aria-label='%s'>", WIDTH, height(), title)
        .add("%s</svg>", drawing());
  }

  private int height() {
    List<int[]> legend = legendPlaces();
    return (legend.isEmpty() ? BOTTOM + 40 : legend.get(legend.size() - 1)[1]) + 8;
  }

  private List<String> names() {
    return series.stream().map(Series::name).distinct().toList();
  }

  /** Returns the x and y of each entry of the legend, which a single name does not need. */
  private List<int[]> legendPlaces() {
    List<int[]> places = new ArrayList<>();
    int x = 20;
    int y = BOTTOM + 40 + LINE_HEIGHT;
    for (String name : names().size() > 1 ? names() : List.<String>of()) {
      int width = 44 + CHARACTER_WIDTH * name.length();
      if (x + width > WIDTH && !places.isEmpty()) {
        x = 20;
        y += LINE_HEIGHT;
      }
      places.add(new int[] {x, y});
      x += width;
    }
    return places;
  }

  private Axis valueAxis() {
    DoubleSummaryStatistics range =
        series.stream()
            .flatMapToDouble(curve -> Arrays.stream(curve.values()))
            .filter(value -> Double.isFinite(value) && (value > 0 || !logarithmic))
            .summaryStatistics();
    if (range.getCount() == 0) {
      return logarithmic ? Axis.logarithmic(1e-16, 1) : Axis.linear(0, 1);
    }
    if (!logarithmic) {
      return Axis.linear(range.getMin(), range.getMax());
    }
    boolean reachesZero =
        series.stream().anyMatch(curve -> Arrays.stream(curve.values()).anyMatch(v -> v <= 0));
    // Zero needs room under the smallest positive value, or the two would look alike.
    return Axis.logarithmic(
        Math.max(Double.MIN_NORMAL, range.getMin() / (reachesZero ? 10 : 1)), range.getMax());
  }

  private Markup drawing() {
    int longest = series.stream().mapToInt(curve -> curve.values().length).max().orElse(0);
    Axis values = valueAxis();
    int labels = values.ticks().stream().mapToInt(tick -> tick.label().length()).max().orElse(0);
    Plot plot = new Plot(Axis.counting(longest - 1), values, 16 + CHARACTER_WIDTH * labels);
    Markup svg = new Markup().add("<g font-size='13' fill='currentColor'>");
    plot.drawAxes(svg, counted);
    List<String> names = names();
    for (Series curve : series) {
      plot.drawCurve(
          svg, curve.values(), names.indexOf(curve.name()), series.size() > names.size());
    }
    List<int[]> legend = legendPlaces();
    for (int i = 0; i < legend.size(); i++) {
      int[] place = legend.get(i);
      svg.add(
              "<path d='M%d %dh24' stroke='%s' stroke-dasharray='%s' stroke-width='2.5'/>",
              place[0], place[1] - 4, Palette.colour(i), Palette.dashes(i))
          .add("<text x='%d' y='%d'>%s</text>", place[0] + 30, place[1], names.get(i));
    }
    return svg.add("</g>");
  }

  /** The area that the axes span. */
  private record Plot(Axis iterations, Axis values, int left) {
    private double x(double position) {
      return left + position * (RIGHT - left);
    }

    private static double y(double position) {
      return BOTTOM - position * PLOT_HEIGHT;
    }

    void drawAxes(Markup svg, String counted) {
      for (Axis.Tick tick : values.ticks()) {
        double y = y(tick.position());
        svg.add("<path d='M%d %.1fH%d' stroke='currentColor' opacity='.13'/>", left, y, RIGHT)
            .add(
                "<text x='%d' y='%.1f' text-anchor='end' opacity='.75'>%s</text>",
                left - 8, y + 4, tick.label());
      }
      for (Axis.Tick tick : iterations.ticks()) {
        double x = x(tick.position());
        svg.add("<path d='M%.1f %dv4' stroke='currentColor' opacity='.4'/>", x, BOTTOM)
            .add(
                "<text x='%.1f' y='%d' text-anchor='middle' opacity='.75'>%s</text>",
                x, BOTTOM + 19, tick.label());
      }
      svg.add("<path d='M%d %dH%d' stroke='currentColor' opacity='.4'/>", left, BOTTOM, RIGHT)
          .add(
              "<text x='%.1f' y='%d' text-anchor='middle' opacity='.75'>%s</text>",
              x(0.5), BOTTOM + 38, counted);
    }

    void drawCurve(Markup svg, double[] curve, int style, boolean crowded) {
      Markup points = new Markup();
      int end = -1;
      for (int i : outline(curve)) {
        if (Double.isFinite(curve[i])) {
          points.add("%.1f,%.1f", x(iterations.position(i)), y(values.position(curve[i])));
          end = i;
        }
      }
      if (end >= 0) {
        svg.add(
                "<polyline fill='none' stroke='%s' stroke-dasharray='%s' stroke-width='%s'"
                    + " stroke-linejoin='round' points='%s'/>",
                Palette.colour(style), Palette.dashes(style), crowded ? 1.3 : 2, points.toString())
            .add(
                "<circle cx='%.1f' cy='%.1f' r='3' fill='%s'/>",
                x(iterations.position(end)), y(values.position(curve[end])), Palette.colour(style));
      }
    }
  }

  /** Returns the iterations to draw: both ends, and the extremes of every stretch. */
  private static int[] outline(double[] curve) {
    int length = curve.length / STRETCHES + 1;
    BitSet kept = new BitSet();
    for (int start = 0; start < curve.length; start += length) {
      int lowest = start;
      int highest = start;
      for (int i = start; i < Math.min(curve.length, start + length); i++) {
        lowest = curve[i] < curve[lowest] ? i : lowest;
        highest = curve[i] > curve[highest] ? i : highest;
      }
      IntStream.of(0, lowest, highest, curve.length - 1).forEach(kept::set);
    }
    return kept.stream().toArray();
  }
}
