// The boarding school's error against its data over a 100 x 100 grid, with Boost.odeint's Fehlberg 7(8) pair.
// Usage: grid PASSES. Prints the mean of the errors.
#include <array>
#include <boost/numeric/odeint.hpp>
#include <cmath>
#include <cstdio>
#include <cstdlib>

namespace odeint = boost::numeric::odeint;
using State = std::array<double, 3>;

static double rmse(double beta, double gamma) {
  static const double in_bed[] = {3, 8, 28, 75, 221, 291, 255, 235, 190, 125, 70, 28, 12, 5};
  static const std::array<double, 15> days = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14};
  auto slopes = [=](const State &x, State &out, double) {
    double infection = beta * x[0] * x[1], recovery = gamma * x[1];
    out = {-infection, infection - recovery, recovery};
  };
  State x = {762, 1, 0};
  double squares = 0;
  odeint::integrate_times(odeint::make_controlled<odeint::runge_kutta_fehlberg78<State>>(1e-8, 1e-8), slopes, x,
                          days.begin(), days.end(), 0.5, [&](const State &at, double day) {
                            double error = day > 0 ? at[1] - in_bed[int(day) - 1] : 0;
                            squares += error * error;
                          });
  return std::sqrt(squares / 14);
}

int main(int argc, char **argv) {
  if (argc != 2) return 2;
  int passes = std::atoi(argv[1]);
  double sum = 0;
  for (int pass = 0; pass < passes; pass++)
    for (int i = 0; i < 100; i++)
      for (int j = 0; j < 100; j++) sum += rmse(0.00218 * (0.9 + 0.2 * i / 99), 0.4404 * (0.9 + 0.2 * j / 99));
  std::printf("%.17g\n", sum / passes / 1e4);
}
