package io.tstar.http;

/** The dashboard's files, and the figures that only it needs. */
final class DashboardRoutes implements Routes {
  @Override
  public void addTo(Api api) {}
}
