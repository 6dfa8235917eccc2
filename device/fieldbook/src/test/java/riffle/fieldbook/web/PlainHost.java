package riffle.fieldbook.web;

import io.javalin.config.RoutesConfig;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import riffle.estimates.result.Result;
import riffle.estimates.trap.Stratified;

/** A program that serves the fieldbook, and any pages that a test adds. */
record PlainHost(Consumer<RoutesConfig> ownPages) implements Host {
    @Override
    public String name() {
        return "trap";
    }

    @Override
    public List<Link> links() {
        return List.of();
    }

    @Override
    public Status status() {
        return new Status("", List.of(), "/", Clock.EXACT);
    }

    @Override
    public boolean inTouch(String station) {
        return true;
    }

    @Override
    public Optional<String> studyForNewSites() {
        return Optional.of("");
    }

    @Override
    public void analyse(Stratified fit, Result.Builder result) {}

    @Override
    public void route(RoutesConfig routes, Pages pages) {
        ownPages.accept(routes);
    }
}
