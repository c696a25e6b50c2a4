# What things are called, for each kind of response. Systems have a rate of events where units have
# a hazard, and a power law for a Weibull shape.
noun_table <- local({
  lifetimes <- list(
    # Rows that start late may be pieces of one subject's follow-up.
    row = "subject", late.row = "row", failure = "failure", units = "Units",
    hazard = "hazard", hazards = "hazards", falling = "with early failures",
    shape = "Weibull shape", weibull = "a Weibull hazard", if.weibull = "lifetimes are Weibull",
    if.gompertz = "lifetimes are Gompertz", axis = "Hazard", baseline.axis = "Baseline hazard",
    assumed = "lifetimes are Weibull", surviving = "surviving", life = "life", last = "last"
  )
  events <- list(
    row = "system", late.row = "system", failure = "event", units = "Systems",
    hazard = "rate of events", hazards = "rates of events", falling = "in reliability growth",
    shape = "power-law (Crow-AMSAA) shape", weibull = "a power law",
    if.weibull = "it follows a power law", if.gompertz = "the rate is log-linear in age",
    axis = "Events per system", baseline.axis = "Events per system",
    surviving = "running without an event", life = "the age at any number of events",
    last = "reach any number of events in", assumed = "the rate of events follows a power law",
    life.remark = "A system's life here ends at its next event, and a repair does not renew it."
  )
  periods <- list(
    row = "period", late.row = "period", exposure = "units of exposure",
    axis = "Failures per unit of exposure", baseline.axis = "Failures per unit of exposure"
  )
  list(lifetimes = lifetimes, events = events, periods = utils::modifyList(lifetimes, periods))
})

# about: a test, or what another result keeps of its data.
nouns <- function(about) {
  noun_table[[about$response]]
}
