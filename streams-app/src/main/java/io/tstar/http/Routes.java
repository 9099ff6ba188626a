package io.tstar.http;

/** A family of routes. */
public interface Routes {
  void addTo(Api api);
}
